namespace AdaDeband.Native;

/// <summary>The samples of one component in a host's memory, however they are laid out. The default is none.</summary>
/// <param name="Start">The first row.</param>
/// <param name="StrideInBytes">From one row to the next. It is negative in a picture that was flipped.</param>
/// <param name="Width">Samples in a row.</param>
/// <param name="Height">The number of rows.</param>
/// <param name="Packing">Where each lies in its row.</param>
/// <param name="IsFloat">Whether they are floating-point numbers of 16 or 32 bits.</param>
internal readonly unsafe record struct Raster(
    nint Start, int StrideInBytes, int Width, int Height, PixelPacking.Component Packing, bool IsFloat = false)
{
    public bool Exists => Start != 0;

    /// <summary>Whether the filter can work on it where it lies.</summary>
    public bool IsPlane => Packing.IsAlone && !IsFloat && StrideInBytes > 0;

    /// <summary>The depth at which the filter sees it.</summary>
    public int Depth => IsFloat ? 16 : Packing.Depth;

    public Plane AsPlane() => new(
        new Span<byte>((void*)Start, checked((Height - 1) * StrideInBytes + Width * Packing.Step)),
        Width, Height, StrideInBytes, Depth);

    /// <summary>The address of a sample.</summary>
    public byte* At(int x, int y) => (byte*)Start + (nint)y * StrideInBytes + Packing.Offset + x * Packing.Step;
}
