namespace AdaDeband.FFmpeg;

/// <summary>What a video encoder is set to. This folder needs no FFmpeg.AutoGen, so the C library compiles it.</summary>
internal interface IEncoderSettings
{
    /// <summary>Such as <c>libx264</c>.</summary>
    string Name { get; }

    /// <summary>Such as <c>h264</c>.</summary>
    string Codec { get; }

    bool IsAlwaysLossless { get; }

    int Depth { get; }

    /// <summary>Pixels a second, or 0 if the frame rate is not known.</summary>
    double PixelRate { get; }

    /// <summary>In bits a second, or 0.</summary>
    long BitRate { get; }

    /// <summary>The value of <c>-q:v</c>, or 0.</summary>
    double QualityScale { get; }

    /// <summary>An option's value, if it has one.</summary>
    string? Text(string option);

    /// <inheritdoc cref="Text"/>
    double? Number(string option);
}
