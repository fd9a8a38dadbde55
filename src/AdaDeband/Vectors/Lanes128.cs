using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>Eight lanes, with SSSE3 or Arm NEON.</summary>
internal readonly struct Lanes128(Vector128<short> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<short> _lanes = lanes;

    public static int Count => 8;

    public static Lanes128 Indices => new(Vector128<short>.Indices);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._lanes + b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._lanes - b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._lanes * b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._lanes & b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._lanes | b._lanes);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator <<(Lanes128 a, int bits) => new(a._lanes << bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator >>(Lanes128 a, int bits) => new(a._lanes >> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 operator >>>(Lanes128 a, int bits) => new(a._lanes >>> bits);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Of(int value) => new(Vector128.Create((short)value));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Load(Row row, nint x)
    {
        row.Check(2 * x, 2 * Count);
        return new(Vector128.LoadUnsafe(ref row[x]));
    }

    [MethodImpl(Hot.Inline)]
    public static void Store(Row row, nint x, Lanes128 value)
    {
        row.Check(2 * x, 2 * Count, writes: true);
        value._lanes.StoreUnsafe(ref row[x]);
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes128 LoadBytes(ref byte source, nint x) =>
        new(Vector128.WidenLower(Vector128.CreateScalarUnsafe(Unaligned.Read<ulong>(ref source, x)).AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static void StoreBytes(ref byte destination, nint x, Lanes128 value) =>
        Unaligned.Write(ref destination, x, Vector128.Narrow(value._lanes, value._lanes).AsUInt64().ToScalar());

    // The shuffle moves bytes, so a lane names both bytes of its source.
    [MethodImpl(Hot.Inline)]
    public static Lanes128 Picking(Lanes128 values) => values * Of(0x0202) + Of(0x0100);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 LoadRepeated(Row row, nint x, Lanes128 pattern)
    {
        row.Check(2 * x, 2 * Count);
        return new(Vector128.ShuffleNative(Vector128.LoadUnsafe(ref row[x]).AsByte(), pattern._lanes.AsByte()).AsInt16());
    }

    [MethodImpl(Hot.Inline)]
    public static void StoreBits(ref byte bits, nint x, Lanes128 value) =>
        Unaligned.Write(ref bits, x >> 3, (byte)value._lanes.ExtractMostSignificantBits());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 AddSaturating(Lanes128 a, Lanes128 b) => new(Vector128.AddSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 SubtractToZero(Lanes128 a, Lanes128 b) =>
        new(Vector128.SubtractSaturate(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 MinUnsigned(Lanes128 a, Lanes128 b) =>
        new(Vector128.Min(a._lanes.AsUInt16(), b._lanes.AsUInt16()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 IsAbove(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 IsSame(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static bool AnyAboveUnsigned(Lanes128 a, Lanes128 b) =>
        Vector128.GreaterThanAny(a._lanes.AsUInt16(), b._lanes.AsUInt16());

    [MethodImpl(Hot.Inline)]
    public static bool AnyNegative(Lanes128 a) => (a._lanes & Vector128.Create(short.MinValue)) != Vector128<short>.Zero;

    [MethodImpl(Hot.Inline)]
    public static Lanes128 SubtractSaturating(Lanes128 a, Lanes128 b) => new(Vector128.SubtractSaturate(a._lanes, b._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whenSet, Lanes128 whenClear) =>
        new(Vector128.ConditionalSelect(mask._lanes, whenSet._lanes, whenClear._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Scale(Lanes128 a, Lanes128 fraction) =>
        new(Ssse3.IsSupported
            ? Ssse3.MultiplyHighRoundScale(a._lanes, fraction._lanes)
            : AdvSimd.MultiplyRoundedDoublingSaturateHigh(a._lanes, fraction._lanes));

    [MethodImpl(Hot.Inline)]
    public static Lanes128 SpareSquaredLength(Lanes128 a, Lanes128 b, int limit)
    {
        Vector128<int> most = Vector128.Create(limit);
        if (!Sse2.IsSupported) return new(SpareSquaredLengthPortably(a._lanes, b._lanes, most));
        Vector128<short> low = Sse2.UnpackLow(a._lanes, b._lanes), high = Sse2.UnpackHigh(a._lanes, b._lanes);
        return new(Sse2.PackSignedSaturate(
            most - Sse2.MultiplyAddAdjacent(low, low), most - Sse2.MultiplyAddAdjacent(high, high)));
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes128 MultiplyDivide(Lanes128 a, int factor, int addend, int bits)
    {
        Vector128<int> pairs = a._lanes.AsInt32(), plus = Vector128.Create(addend), one = Vector128<int>.One;
        Vector128<int> even = (pairs << 16 >>> 16) * factor + plus, odd = (pairs >>> 16) * factor + plus;
        return new((even + (even >> bits) + one >> bits | odd + (odd >> bits) + one >> bits << 16).AsInt16());
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Evens(Lanes128 first, Lanes128 second) =>
        new(Vector128.Narrow(first._lanes.AsUInt32(), second._lanes.AsUInt32()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 Odds(Lanes128 first, Lanes128 second) =>
        new(Vector128.Narrow(first._lanes.AsUInt32() >> 16, second._lanes.AsUInt32() >> 16).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 AddPairs(Lanes128 first, Lanes128 second) =>
        Ssse3.IsSupported ? new(Ssse3.HorizontalAdd(first._lanes, second._lanes)) : Evens(first, second) + Odds(first, second);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 MinBytes(Lanes128 a, Lanes128 b) =>
        new(Vector128.Min(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 MaxBytes(Lanes128 a, Lanes128 b) =>
        new(Vector128.Max(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 AddBytes(Lanes128 a, Lanes128 b) => new((a._lanes.AsByte() + b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 AddBytesSaturating(Lanes128 a, Lanes128 b) =>
        new(Vector128.AddSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 SubtractBytesToZero(Lanes128 a, Lanes128 b) =>
        new(Vector128.SubtractSaturate(a._lanes.AsByte(), b._lanes.AsByte()).AsInt16());

    [MethodImpl(Hot.Inline)]
    public static Lanes128 SumOfBytes(Lanes128 a) =>
        Ssse3.IsSupported ? new(Ssse3.MultiplyAddAdjacent(a._lanes.AsByte(), Vector128<sbyte>.One)) : (a & Of(0xFF)) + (a >>> 8);

    [MethodImpl(Hot.Inline)]
    public static Lanes128 ToBytes(Lanes128 first, Lanes128 second) =>
        new(Vector128.NarrowWithSaturation(first._lanes, second._lanes).AsInt16());

    [MethodImpl(Hot.Inline)]
    private static Vector128<short> SpareSquaredLengthPortably(Vector128<short> a, Vector128<short> b, Vector128<int> limit)
    {
        var ((lowA, highA), (lowB, highB)) = (Vector128.Widen(a), Vector128.Widen(b));
        return Vector128.NarrowWithSaturation(limit - lowA * lowA - lowB * lowB, limit - highA * highA - highB * highB);
    }
}
