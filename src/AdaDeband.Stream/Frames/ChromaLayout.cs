namespace AdaDeband.Streaming;

/// <summary>How many chroma samples a picture has beside its luma.</summary>
public enum ChromaLayout
{
    /// <summary>Half the width and half the height.</summary>
    Yuv420,

    /// <summary>Half the width.</summary>
    Yuv422,

    /// <summary>As many as luma.</summary>
    Yuv444,

    /// <summary>A quarter of the width.</summary>
    Yuv411,

    /// <summary>None.</summary>
    Grey,
}
