using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>Thirty-two lanes, with AVX-512.</summary>
internal readonly struct Lanes512(Vector512<short> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<short> _lanes = lanes;

    public static int Count => 32;

    public static Lanes512 Indices => new(Vector512<short>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._lanes + b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._lanes - b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._lanes * b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._lanes & b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._lanes | b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a._lanes << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator >>(Lanes512 a, int bits) => new(a._lanes >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Of(int value) => new(Vector512.Create((short)value));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Load(Row row, nint x)
    {
        row.Check(2 * x, 2 * Count);
        return new(Vector512.LoadUnsafe(ref row[x]));
    }

    [MethodImpl(Hot.Inline)]
    public static void Store(Row row, nint x, Lanes512 value)
    {
        row.Check(2 * x, 2 * Count, writes: true);
        value._lanes.StoreUnsafe(ref row[x]);
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes512 LoadBytes(ref byte source, nint x) =>
        new(Avx512BW.ConvertToVector512Int16(Vector256.LoadUnsafe(ref source, (nuint)x)));

    [MethodImpl(Hot.Inline)]
    public static void StoreBytes(ref byte destination, nint x, Lanes512 value) =>
        Avx512BW.ConvertToVector256Byte(value._lanes).StoreUnsafe(ref destination, (nuint)x);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Picking(Lanes512 values) => values;

    [MethodImpl(Hot.Inline)]
    public static Lanes512 LoadRepeated(Row row, nint x, Lanes512 pattern)
    {
        row.Check(2 * x, 2 * Count);
        return new(Avx512BW.PermuteVar32x16(Vector512.LoadUnsafe(ref row[x]), pattern._lanes));
    }

    [MethodImpl(Hot.Inline)]
    public static void StoreBits(ref byte bits, nint x, Lanes512 value) =>
        Unaligned.Write(ref bits, x >> 3, (uint)value._lanes.ExtractMostSignificantBits());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 AddSaturating(Lanes512 a, Lanes512 b) => new(Vector512.AddSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 SubtractToZero(Lanes512 a, Lanes512 b) =>
        new(Vector512.SubtractSaturate(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 MinUnsigned(Lanes512 a, Lanes512 b) =>
        new(Vector512.Min(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 IsAbove(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 IsSame(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static bool AnyAboveUnsigned(Lanes512 a, Lanes512 b) =>
        Vector512.GreaterThanAny(a._lanes.AsUInt16(), b._lanes.AsUInt16());

    [MethodImpl(Hot.Inline)]
    public static bool AnyNegative(Lanes512 a) => (a._lanes & Vector512.Create(short.MinValue)) != Vector512<short>.Zero;

    [MethodImpl(Hot.Inline)]
    public static Lanes512 SubtractSaturating(Lanes512 a, Lanes512 b) => new(Vector512.SubtractSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whenSet, Lanes512 whenClear) =>
        new(Vector512.ConditionalSelect(mask._lanes, whenSet._lanes, whenClear._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Scale(Lanes512 a, Lanes512 fraction) =>
        new(Avx512BW.MultiplyHighRoundScale(a._lanes, fraction._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 SpareSquaredLength(Lanes512 a, Lanes512 b, int limit)
    {
        Vector512<int> most = Vector512.Create(limit);
        Vector512<short> low = Avx512BW.UnpackLow(a._lanes, b._lanes), high = Avx512BW.UnpackHigh(a._lanes, b._lanes);
        return new(Avx512BW.PackSignedSaturate(
            most - Avx512BW.MultiplyAddAdjacent(low, low), most - Avx512BW.MultiplyAddAdjacent(high, high)));
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes512 MultiplyDivide(Lanes512 a, int factor, int addend, int bits)
    {
        Vector512<int> pairs = a._lanes.AsInt32(), plus = Vector512.Create(addend), one = Vector512<int>.One;
        Vector512<int> even = (pairs << 16 >>> 16) * factor + plus, odd = (pairs >>> 16) * factor + plus;
        return new((even + (even >> bits) + one >> bits | odd + (odd >> bits) + one >> bits << 16).AsInt16());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Evens(Lanes512 first, Lanes512 second) =>
        new(Avx512BW.PermuteVar32x16x2(first._lanes, Vector512.CreateSequence<short>(0, 2), second._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 Odds(Lanes512 first, Lanes512 second) =>
        new(Avx512BW.PermuteVar32x16x2(first._lanes, Vector512.CreateSequence<short>(1, 2), second._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 AddPairs(Lanes512 first, Lanes512 second) => Evens(first, second) + Odds(first, second);

    [MethodImpl(Hot.Inline)]
    public static Lanes512 MinBytes(Lanes512 a, Lanes512 b) =>
        new(Vector512.Min(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 MaxBytes(Lanes512 a, Lanes512 b) =>
        new(Vector512.Max(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 AddBytes(Lanes512 a, Lanes512 b) => new((a._lanes.AsByte() + b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 AddBytesSaturating(Lanes512 a, Lanes512 b) =>
        new(Vector512.AddSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 SubtractBytesToZero(Lanes512 a, Lanes512 b) =>
        new(Vector512.SubtractSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes512 SumOfBytes(Lanes512 a) => new(Avx512BW.MultiplyAddAdjacent(a._lanes.AsByte(), Vector512<sbyte>.One));

    [MethodImpl(Hot.Inline)]
    public static Lanes512 ToBytes(Lanes512 first, Lanes512 second) =>
        new(Vector512.Narrow(first._lanes, second._lanes).AsInt16());
}
