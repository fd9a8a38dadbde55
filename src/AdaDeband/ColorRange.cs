namespace AdaDeband;

/// <summary>Which code values span black to white.</summary>
public enum ColorRange
{
    /// <summary>Not stated. Such video is nearly always limited, and is treated so.</summary>
    Unspecified,

    /// <summary>16 to 235 for luma and 16 to 240 for chroma, at 8 bits.</summary>
    Limited,

    /// <summary>Every code value.</summary>
    Full,
}
