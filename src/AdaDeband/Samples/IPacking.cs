using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Samples;

/// <summary>
/// How working rows hold pixels: as <see cref="BytePairs"/>, which halves the work for 8-bit video, or as <see cref="Words"/>. A
/// kernel is generic over this as it is over the width. Its arithmetic here is on each unsigned sample, and the lanes' own + and
/// | serve as long as no sample overflows.
/// </summary>
internal interface IPacking
{
    /// <summary>How many samples a lane holds.</summary>
    static abstract int PerLane { get; }

    /// <summary>One 8-bit code value.</summary>
    static abstract int Code { get; }

    static abstract int At(Row row, int column);

    /// <summary>The samples of the lanes from <paramref name="lane"/> on, or their neighbours so many columns away.</summary>
    static abstract L Load<L>(Row row, nint lane, int columns = 0)
        where L : struct, ILanes<L>;

    /// <summary>One sample to a lane.</summary>
    static abstract L LoadWide<L>(Row row, nint column)
        where L : struct, ILanes<L>;

    static abstract L Of<L>(int sample)
        where L : struct, ILanes<L>;

    static abstract L Min<L>(L a, L b)
        where L : struct, ILanes<L>;

    static abstract L Max<L>(L a, L b)
        where L : struct, ILanes<L>;

    /// <summary>The sum, or the largest sample where it would overflow.</summary>
    static abstract L Add<L>(L a, L b)
        where L : struct, ILanes<L>;

    /// <summary>By how much one exceeds the other, or 0.</summary>
    static abstract L Excess<L>(L a, L b)
        where L : struct, ILanes<L>;

    /// <summary>The sum of each lane's samples.</summary>
    static abstract L Sum<L>(L samples)
        where L : struct, ILanes<L>;

    /// <summary>The largest of each lane's samples.</summary>
    static abstract L Largest<L>(L samples)
        where L : struct, ILanes<L>;
}

/// <summary>Two 8-bit samples to a lane.</summary>
internal readonly struct BytePairs : IPacking
{
    public static int PerLane => 2;

    public static int Code => 1;

    public static int At(Row row, int column)
    {
        row.Check(column, 1);
        return Unsafe.Add(ref row.Bytes, column);
    }

    [MethodImpl(Hot.Inline)]
    public static L Load<L>(Row row, nint lane, int columns = 0)
        where L : struct, ILanes<L> => L.Load(row.From(lane, columns), 0);

    [MethodImpl(Hot.Inline)]
    public static L LoadWide<L>(Row row, nint column)
        where L : struct, ILanes<L>
    {
        row.Check(column, L.Count);
        return L.LoadBytes(ref row.Bytes, column);
    }

    [MethodImpl(Hot.Inline)]
    public static L Of<L>(int sample)
        where L : struct, ILanes<L> => L.Of(sample * 0x0101);

    [MethodImpl(Hot.Inline)]
    public static L Min<L>(L a, L b)
        where L : struct, ILanes<L> => L.MinBytes(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Max<L>(L a, L b)
        where L : struct, ILanes<L> => L.MaxBytes(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Add<L>(L a, L b)
        where L : struct, ILanes<L> => L.AddBytesSaturating(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Excess<L>(L a, L b)
        where L : struct, ILanes<L> => L.SubtractBytesToZero(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Sum<L>(L samples)
        where L : struct, ILanes<L> => L.SumOfBytes(samples);

    [MethodImpl(Hot.Inline)]
    public static L Largest<L>(L samples)
        where L : struct, ILanes<L> => L.MaxBytes(samples, samples << 8) >>> 8;
}

/// <summary>One sample to a lane, brought to one depth.</summary>
internal readonly struct Words : IPacking
{
    /// <summary>The most at which a Sobel gradient, or the sum of a 4×4 cell, fits a lane.</summary>
    public const int Bits = 12;

    public static int PerLane => 1;

    public static int Code => 1 << Bits - 8;

    public static int At(Row row, int column) => row[column];

    [MethodImpl(Hot.Inline)]
    public static L Load<L>(Row row, nint lane, int columns = 0)
        where L : struct, ILanes<L> => L.Load(row, lane + columns);

    [MethodImpl(Hot.Inline)]
    public static L LoadWide<L>(Row row, nint column)
        where L : struct, ILanes<L> => L.Load(row, column);

    [MethodImpl(Hot.Inline)]
    public static L Of<L>(int sample)
        where L : struct, ILanes<L> => L.Of(sample);

    [MethodImpl(Hot.Inline)]
    public static L Min<L>(L a, L b)
        where L : struct, ILanes<L> => L.Min(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Max<L>(L a, L b)
        where L : struct, ILanes<L> => L.Max(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Add<L>(L a, L b)
        where L : struct, ILanes<L> => a + b;

    [MethodImpl(Hot.Inline)]
    public static L Excess<L>(L a, L b)
        where L : struct, ILanes<L> => L.SubtractToZero(a, b);

    [MethodImpl(Hot.Inline)]
    public static L Sum<L>(L samples)
        where L : struct, ILanes<L> => samples;

    [MethodImpl(Hot.Inline)]
    public static L Largest<L>(L samples)
        where L : struct, ILanes<L> => samples;
}
