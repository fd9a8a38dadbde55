using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AdaDeband.Masks;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>For each pixel, the radius of the largest square window round it that holds no texture.</summary>
internal sealed class RoomMap
{
    /// <summary>Room is counted up to this radius.</summary>
    public const int Limit = 64;

    private const byte Far = Limit + 1;

    // Eight pixels of a texture mask as eight distances.
    private static readonly ulong[] Seeds =
    [
        .. Enumerable.Range(0, 256).Select(bits =>
            MemoryMarshal.Read<ulong>([.. Enumerable.Range(0, 8).Select(bit => (bits >> bit & 1) == 0 ? Far : (byte)0)])),
    ];

    // Chessboard distances to texture, which are one more than the room.
    private readonly PaddedPlane<byte> _distances = new(1);
    private byte[] _line = [], _spareLine = [];

    public void Measure(BitMask texture)
    {
        _distances.Resize(texture.Width, texture.Height);
        Scratch.Take(ref _line, texture.Width + 2 * Limit + Scratch.Slack).Fill(Far);
        Scratch.Take(ref _spareLine, texture.Width + 2 * Limit + Scratch.Slack).Fill(Far);
        for (int y = 0; y < texture.Height; y++)
        {
            MeasureAlongRow(texture.Row(y), _distances.Row(y));
            _distances.Row(y, -1)[0] = Far;
            if (y > 0) StepFrom(_distances.Row(y - 1, -1), _distances.Row(y));
        }

        for (int y = texture.Height - 2; y >= 0; y--) StepFrom(_distances.Row(y + 1, -1), _distances.Row(y));
    }

    /// <summary>A row to pass to <see cref="At"/>.</summary>
    public ReadOnlySpan<byte> Row(int y) => _distances.Row(y);

    /// <summary>The room of the pixels from <paramref name="x"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> At(ReadOnlySpan<byte> row, int x) => Vector.SubtractSaturate(row.VectorAt(x), Vector<byte>.One);

    /// <summary>The distance to texture in the same row, by hops that double in length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureAlongRow(ReadOnlySpan<ulong> texture, Span<byte> distances)
    {
        int width = _distances.Width;
        if (!texture.ContainsAnyExcept(0UL))
        {
            distances[..width].Fill(Far);
        }
        else
        {
            Span<byte> known = _line, next = _spareLine;
            ReadOnlySpan<byte> bits = MemoryMarshal.AsBytes(texture);
            Span<ulong> groups = MemoryMarshal.Cast<byte, ulong>(known[Limit..]);
            ReadOnlySpan<ulong> seeds = Seeds;
            for (int group = 0; group < bits.Length; group++) groups[group] = seeds[bits[group]];
            for (int hop = 1; hop <= Limit; hop *= 2)
            {
                var cost = new Vector<byte>((byte)hop);
                for (int x = Limit; x < Limit + width; x += Vector<byte>.Count)
                {
                    Vector<byte> nearest = Vector.Min(known.VectorAt(x - hop), known.VectorAt(x + hop));
                    next.Put(x, Vector.Min(known.VectorAt(x), nearest + cost));
                }

                Span<byte> done = next;
                next = known;
                known = done;
                known.Slice(Limit + width, Vector<byte>.Count).Fill(Far);
            }

            known.Slice(Limit, width).CopyTo(distances);
        }

        distances[width] = Far;
    }

    /// <summary>Lowers a row to one more than the nearest of its three neighbours in the row before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepFrom(ReadOnlySpan<byte> before, Span<byte> row)
    {
        int width = _distances.Width;
        for (int x = 0; x < width; x += Vector<byte>.Count)
        {
            Vector<byte> nearest = Vector.Min(before.VectorAt(x), Vector.Min(before.VectorAt(x + 1), before.VectorAt(x + 2)));
            row.Put(x, Vector.Min(row.VectorAt(x), nearest + Vector<byte>.One));
        }

        row[width] = Far;
    }
}
