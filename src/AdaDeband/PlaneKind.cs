namespace AdaDeband;

/// <summary>What a plane holds.</summary>
public enum PlaneKind
{
    /// <summary>Brightness.</summary>
    Luma,

    /// <summary>One of the two colour differences.</summary>
    Chroma,

    /// <summary>Opacity. It is never debanded.</summary>
    Alpha,
}
