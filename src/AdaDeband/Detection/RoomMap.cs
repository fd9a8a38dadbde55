using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>For each pixel, the radius of the largest square window round it that holds no texture.</summary>
internal sealed class RoomMap
{
    /// <summary>Room is counted up to this radius.</summary>
    public const int Limit = 64;

    private const byte Far = Limit + 1;

    // Chessboard distances to texture, which are one more than the room.
    private readonly PaddedPlane<byte> _distances = new(1);

    public void Measure(BitMask texture)
    {
        _distances.Resize(texture.Width, texture.Height);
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
    [MethodImpl(Hot.Inline)]
    public static Vector<byte> At(ReadOnlySpan<byte> row, int x) => Vector.SubtractSaturate(row.VectorAt(x), Vector<byte>.One);

    /// <summary>Writes the distance to the nearer of two textured columns. Zeros spill over the right one.</summary>
    [MethodImpl(Hot.Inline)]
    private static void FillGap(Span<byte> distances, int left, int right, int width)
    {
        for (int x = Math.Max(left + 1, 0); x < Math.Min(right, width); x += Vector<byte>.Count)
        {
            Vector<byte> fromLeft = new Vector<byte>((byte)Math.Min(x - left, Far)) + Vector<byte>.Indices;
            Vector<byte> toRight = Vector.SubtractSaturate(new((byte)Math.Min(right - x, byte.MaxValue)), Vector<byte>.Indices);
            distances.Put(x, Vector.Min(Vector.Min(fromLeft, toRight), new(Far)));
        }
    }

    /// <summary>The distance to texture in the same row.</summary>
    [MethodImpl(Hot.Loop)]
    private void MeasureAlongRow(ReadOnlySpan<ulong> texture, Span<byte> distances)
    {
        int width = _distances.Width, left = -Far;
        distances[..width].Clear();
        for (int word = 0; word < texture.Length; word++)
        {
            ulong bits = texture[word], before = bits << 1 | (word == 0 ? 0 : texture[word - 1] >> 63);
            for (ulong changes = bits ^ before; changes != 0; changes &= changes - 1)
            {
                int x = word * 64 + BitOperations.TrailingZeroCount(changes);
                if ((bits >> x & 1) == 0) left = x - 1;
                else FillGap(distances, left, x, width);
            }
        }

        if ((texture[^1] >> width - 1 & 1) == 0) FillGap(distances, left, width + Far, width);
        distances[width] = Far;
    }

    /// <summary>Lowers a row to one more than the nearest of its three neighbours in the row before.</summary>
    [MethodImpl(Hot.Loop)]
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
