namespace AdaDeband.Reconstruction;

/// <summary>What a method adds to a sample to reach the smooth gradient, in 128ths of an 8-bit code value.</summary>
internal static class Correction
{
    /// <summary>The depth whose code value is one unit.</summary>
    public const int Bits = 15;

    /// <summary>One 8-bit code value.</summary>
    public const int Code = 1 << Bits - 8;

    /// <summary>Stands for a pixel that is not banded: it keeps its value and gets no noise.</summary>
    public const short Untouched = short.MinValue;

    /// <summary>The largest correction either way: two codes at strength 1.</summary>
    public static int Bound(double strength) => (int)Math.Round(2 * Code * strength);
}
