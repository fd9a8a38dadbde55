using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>Sixteen lanes, with AVX2.</summary>
internal readonly struct Lanes256(Vector256<short> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<short> _lanes = lanes;

    public static int Count => 16;

    public static Lanes256 Indices => new(Vector256<short>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._lanes + b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._lanes - b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._lanes * b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._lanes & b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._lanes | b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator <<(Lanes256 a, int bits) => new(a._lanes << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator >>(Lanes256 a, int bits) => new(a._lanes >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 operator >>>(Lanes256 a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Of(int value) => new(Vector256.Create((short)value));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Load(Row row, nint x)
    {
        row.Check(2 * x, 2 * Count);
        return new(Vector256.LoadUnsafe(ref row[x]));
    }

    [MethodImpl(Hot.Inline)]
    public static void Store(Row row, nint x, Lanes256 value)
    {
        row.Check(2 * x, 2 * Count, writes: true);
        value._lanes.StoreUnsafe(ref row[x]);
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes256 LoadBytes(ref byte source, nint x) =>
        new(Avx2.ConvertToVector256Int16(Vector128.LoadUnsafe(ref source, (nuint)x)));

    [MethodImpl(Hot.Inline)]
    public static void StoreBytes(ref byte destination, nint x, Lanes256 value) =>
        Sse2.PackUnsignedSaturate(value._lanes.GetLower(), value._lanes.GetUpper()).StoreUnsafe(ref destination, (nuint)x);

    // The shuffle moves bytes, so a lane names both bytes of its source.
    [MethodImpl(Hot.Inline)]
    public static Lanes256 Picking(Lanes256 values) => values * Of(0x0202) + Of(0x0100);

    [MethodImpl(Hot.Inline)]
    public static Lanes256 LoadRepeated(Row row, nint x, Lanes256 pattern)
    {
        row.Check(2 * x, Count);
        return new(Avx2.Shuffle(Vector256.Create(Vector128.LoadUnsafe(ref row[x])).AsByte(), pattern._lanes.AsByte()).AsInt16());
    }

    [MethodImpl(Hot.Inline)]
    public static void StoreBits(ref byte bits, nint x, Lanes256 value) =>
        Unaligned.Write(ref bits, x >> 3, (ushort)value._lanes.ExtractMostSignificantBits());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 AddSaturating(Lanes256 a, Lanes256 b) => new(Vector256.AddSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 SubtractToZero(Lanes256 a, Lanes256 b) =>
        new(Vector256.SubtractSaturate(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 MinUnsigned(Lanes256 a, Lanes256 b) =>
        new(Vector256.Min(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 IsAbove(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 IsSame(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static bool AnyAboveUnsigned(Lanes256 a, Lanes256 b) => SubtractToZero(a, b)._lanes != Vector256<short>.Zero;

    [MethodImpl(Hot.Inline)]
    public static bool AnyNegative(Lanes256 a) => (a._lanes & Vector256.Create(short.MinValue)) != Vector256<short>.Zero;

    [MethodImpl(Hot.Inline)]
    public static Lanes256 SubtractSaturating(Lanes256 a, Lanes256 b) => new(Vector256.SubtractSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whenSet, Lanes256 whenClear) =>
        new(Vector256.ConditionalSelect(mask._lanes, whenSet._lanes, whenClear._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Scale(Lanes256 a, Lanes256 fraction) => new(Avx2.MultiplyHighRoundScale(a._lanes, fraction._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 SpareSquaredLength(Lanes256 a, Lanes256 b, int limit)
    {
        Vector256<int> most = Vector256.Create(limit);
        Vector256<short> low = Avx2.UnpackLow(a._lanes, b._lanes), high = Avx2.UnpackHigh(a._lanes, b._lanes);
        return new(Avx2.PackSignedSaturate(
            most - Avx2.MultiplyAddAdjacent(low, low), most - Avx2.MultiplyAddAdjacent(high, high)));
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes256 MultiplyDivide(Lanes256 a, int factor, int addend, int bits)
    {
        Vector256<int> pairs = a._lanes.AsInt32(), plus = Vector256.Create(addend), one = Vector256<int>.One;
        Vector256<int> even = (pairs << 16 >>> 16) * factor + plus, odd = (pairs >>> 16) * factor + plus;
        return new((even + (even >> bits) + one >> bits | odd + (odd >> bits) + one >> bits << 16).AsInt16());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Evens(Lanes256 first, Lanes256 second) =>
        new(Vector256.Narrow(first._lanes.AsUInt32(), second._lanes.AsUInt32()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 Odds(Lanes256 first, Lanes256 second) =>
        InOrder(Avx2.PackSignedSaturate(first._lanes.AsInt32() >> 16, second._lanes.AsInt32() >> 16));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 AddPairs(Lanes256 first, Lanes256 second) => InOrder(Avx2.HorizontalAdd(first._lanes, second._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 MinBytes(Lanes256 a, Lanes256 b) =>
        new(Vector256.Min(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 MaxBytes(Lanes256 a, Lanes256 b) =>
        new(Vector256.Max(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 AddBytes(Lanes256 a, Lanes256 b) => new((a._lanes.AsByte() + b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 AddBytesSaturating(Lanes256 a, Lanes256 b) =>
        new(Vector256.AddSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 SubtractBytesToZero(Lanes256 a, Lanes256 b) =>
        new(Vector256.SubtractSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes256 SumOfBytes(Lanes256 a) => new(Avx2.MultiplyAddAdjacent(a._lanes.AsByte(), Vector256<sbyte>.One));

    [MethodImpl(Hot.Inline)]
    public static Lanes256 ToBytes(Lanes256 first, Lanes256 second) =>
        InOrder(Avx2.PackSignedSaturate(first._lanes, second._lanes).AsInt16());

    // AVX2 packs within each half of a vector.
    [MethodImpl(Hot.Inline)]
    private static Lanes256 InOrder(Vector256<short> packed) => new(Avx2.Permute4x64(packed.AsInt64(), 0b11_01_10_00).AsInt16());
}
