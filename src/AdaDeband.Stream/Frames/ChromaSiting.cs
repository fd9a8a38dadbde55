namespace AdaDeband.Streaming;

/// <summary>Where a subsampled chroma sample sits among its luma samples.</summary>
public enum ChromaSiting
{
    /// <summary>Not stated.</summary>
    Unspecified,

    /// <summary>Between the two left ones, as in MPEG-2 and H.264.</summary>
    Left,

    /// <summary>In the middle, as in JPEG.</summary>
    Center,

    /// <summary>On the top left one, as in BT.2020.</summary>
    TopLeft,
}
