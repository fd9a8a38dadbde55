namespace AdaDeband.Streaming;

/// <summary>
/// Converts frames for a sink before they are filtered, at high precision. After the filter, a conversion would round the
/// dither away and make new bands.
/// </summary>
internal interface IFramePreparation
{
    /// <summary>The shape that it gives the first frame.</summary>
    FrameFormat Format { get; }

    /// <summary>Whether it turns RGB into YUV, so that the bands of three channels end up in chroma too.</summary>
    bool SpreadsBands { get; }

    /// <summary>Owns the frame, even if it throws, and returns the one that takes its place. Any thread may call it.</summary>
    Frame Prepare(Frame frame);
}
