namespace AdaDeband.FFmpeg;

/// <summary>What the file of a photo or an animation says, and FFmpeg does not pass on.</summary>
internal sealed record PictureHeader
{
    /// <summary>How often an animation is played, where 0 is without end.</summary>
    public int? Plays { get; init; }

    /// <summary>Whether the file ends within a picture.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>Whether its transparency is a second picture, as in AVIF and HEIC.</summary>
    public bool HasSeparateAlpha { get; init; }

    /// <summary>Whether it is a grid or a stack of pictures, of which FFmpeg gives each as a stream.</summary>
    public bool IsTiled { get; init; }

    /// <summary>Whether it is to be shown rotated or mirrored.</summary>
    public bool IsTurned { get; init; }

    public bool HasExif { get; init; }

    public bool HasIccProfile { get; init; }

    /// <summary>Those of its first picture, once that has been read.</summary>
    public PhotoLabels Labels { get; init; } = new();
}
