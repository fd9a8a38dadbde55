using System.Numerics;

namespace AdaDeband.FFmpeg;

/// <summary>Reads the fields of an AV1 header, in the forms of section 4.10 of its specification.</summary>
internal sealed class BitReader(byte[] bytes)
{
    /// <summary>How many bits have been read.</summary>
    public int Position { get; private set; }

    /// <exception cref="InvalidDataException">There are no more.</exception>
    public bool Flag() => Position < 8L * bytes.Length
        ? (bytes[Position >> 3] >> 7 - (Position++ & 7) & 1) != 0
        : throw new InvalidDataException("a header ends too soon");

    public int Number(int bits)
    {
        int value = 0;
        while (bits-- > 0) value = value << 1 | (Flag() ? 1 : 0);
        return value;
    }

    public int Signed(int bits) => Number(bits) << 32 - bits >> 32 - bits;

    public void Skip(int bits) => Position += bits;

    /// <summary>Skips a flag, and so many bits more if it is set.</summary>
    public void SkipOptional(int bits)
    {
        if (Flag()) Skip(bits);
    }

    /// <summary>A number below a limit, of which the lower ones take a bit less.</summary>
    public int Below(int limit)
    {
        int bits = BitOperations.Log2((uint)limit), shorter = (2 << bits) - limit, value = Number(bits);
        return value < shorter ? value : 2 * value - shorter + Number(1);
    }

    /// <summary>Counts set flags, up to a clear one or to a limit.</summary>
    public int CountUp(int from, int to)
    {
        while (from < to && Flag()) from++;
        return from;
    }
}
