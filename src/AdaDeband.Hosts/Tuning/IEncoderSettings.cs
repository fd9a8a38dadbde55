namespace AdaDeband.Hosts;

/// <summary>What a video encoder is set to.</summary>
internal interface IEncoderSettings
{
    /// <summary>Such as <c>libx264</c>.</summary>
    string Name { get; }

    /// <summary>Such as <c>h264</c>.</summary>
    string Codec { get; }

    bool IsAlwaysLossless { get; }

    int Depth { get; }

    (int Width, int Height) Size { get; }

    /// <summary>Frames a second, or 0 if that is not known.</summary>
    double FrameRate { get; }

    /// <summary>In bits a second, or 0. Many encoders have a default here that they never read.</summary>
    long BitRate { get; }

    /// <summary>The value of <c>-q:v</c>, or 0.</summary>
    double QualityScale { get; }

    /// <summary>The value of <c>-global_quality</c>, or 0. ffmpeg stores <c>-q:v</c> there too, 118 times as large.</summary>
    double GlobalQuality { get; }

    /// <summary>An option's value, if it has one.</summary>
    string? Text(string option);

    /// <inheritdoc cref="Text"/>
    double? Number(string option);

    /// <summary>Whether an option is set to one of its named values.</summary>
    bool Is(string option, string name);
}
