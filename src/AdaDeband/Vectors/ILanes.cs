using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>
/// A vector of signed 16-bit lanes. Kernels are generic over it, so each is written once and compiled for every width.
/// Arithmetic wraps. A <em>mask</em> has lanes of all ones or all zeros.
/// </summary>
internal interface ILanes<L>
    where L : struct, ILanes<L>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract L Indices { get; }

    static abstract L operator +(L a, L b);

    static abstract L operator -(L a, L b);

    static abstract L operator *(L a, L b);

    static abstract L operator &(L a, L b);

    static abstract L operator |(L a, L b);

    static abstract L operator <<(L a, int bits);

    static abstract L operator >>(L a, int bits);

    static abstract L operator >>>(L a, int bits);

    /// <summary>The low 16 bits of the value, in every lane.</summary>
    static abstract L Of(int value);

    static abstract L Load(Row row, nint x);

    static abstract void Store(Row row, nint x, L value);

    static abstract L LoadBytes(ref byte source, nint x);

    /// <summary>Stores lanes that hold 0 to 255.</summary>
    static abstract void StoreBytes(ref byte destination, nint x, L value);

    /// <summary>
    /// A pattern for <see cref="LoadRepeated"/>, from the number of the value that each lane is to take. Those must be
    /// below half of <see cref="Count"/>.
    /// </summary>
    static abstract L Picking(L values);

    static abstract L LoadRepeated(Row row, nint x, L pattern);

    /// <summary>Stores a bit for each lane, set where it is negative.</summary>
    static abstract void StoreBits(ref byte bits, nint x, L value);

    static abstract L AddSaturating(L a, L b);

    static abstract L SubtractSaturating(L a, L b);

    /// <summary>The difference of two unsigned values, or 0 where it would be negative.</summary>
    static abstract L SubtractToZero(L a, L b);

    static abstract L Min(L a, L b);

    static abstract L Max(L a, L b);

    static abstract L MinUnsigned(L a, L b);

    static abstract L Abs(L a);

    static abstract L IsAbove(L a, L b);

    static abstract L IsSame(L a, L b);

    static abstract bool AnyAboveUnsigned(L a, L b);

    static abstract bool AnyNegative(L a);

    static abstract L Select(L mask, L whenSet, L whenClear);

    /// <summary>As <see cref="Fixed.Scale"/>.</summary>
    static abstract L Scale(L a, L fraction);

    /// <summary>Lanes with the sign of <paramref name="limit"/> - (a² + b²), which is worked out in 32 bits.</summary>
    static abstract L SpareSquaredLength(L a, L b, int limit);

    /// <summary>
    /// (a × factor + addend) / (2^bits - 1), unsigned and rounded down. It is worked out in 32 bits, for quotients up to 255.
    /// </summary>
    static abstract L MultiplyDivide(L a, int factor, int addend, int bits);

    /// <summary>Lanes 0, 2, 4 and so on of one vector, and then of the next.</summary>
    static abstract L Evens(L first, L second);

    /// <summary>Lanes 1, 3, 5 and so on of one vector, and then of the next.</summary>
    static abstract L Odds(L first, L second);

    /// <summary><see cref="Evens"/> plus <see cref="Odds"/>.</summary>
    static abstract L AddPairs(L first, L second);

    /// <summary>This and the next four take each lane as two unsigned bytes.</summary>
    static abstract L MinBytes(L a, L b);

    static abstract L MaxBytes(L a, L b);

    static abstract L AddBytes(L a, L b);

    static abstract L AddBytesSaturating(L a, L b);

    static abstract L SubtractBytesToZero(L a, L b);

    /// <summary>The sum of each lane's two bytes.</summary>
    static abstract L SumOfBytes(L a);

    /// <summary>The lanes of two vectors, which hold -128 to 127, as the bytes of one.</summary>
    static abstract L ToBytes(L first, L second);
}
