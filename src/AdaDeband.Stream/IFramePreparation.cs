namespace AdaDeband.Streaming;

/// <summary>
/// Converts frames for a sink at high precision, before they are dithered. Afterwards, a conversion would round the dither
/// away and make new bands.
/// </summary>
internal interface IFramePreparation
{
    /// <summary>The shape that it gives the first frame.</summary>
    FrameFormat Format { get; }

    /// <summary>Whether it turns RGB into YUV, so that the bands of three channels end up in chroma too.</summary>
    bool SpreadsBands { get; }

    /// <summary>
    /// Whether it comes between smoothing and dithering, and not before both. Bands are steps of whole codes only in the planes
    /// that they were coded in: a conversion mixes the steps of three planes, and colour's then look like edges.
    /// </summary>
    bool FollowsSmoothing { get; }

    /// <summary>Owns the frame, even if it throws, and returns the one that takes its place. Any thread may call it.</summary>
    Frame Prepare(Frame frame);

    /// <summary>Replaces the item, a frame, with its prepared form. If that fails, no item is left to dispose.</summary>
    void Replace(ref MediaItem? item)
    {
        var frame = (Frame)item!;
        item = null;
        item = Prepare(frame);
    }
}
