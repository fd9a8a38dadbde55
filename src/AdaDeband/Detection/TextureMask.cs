using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;

namespace AdaDeband.Detection;

/// <summary>Marks the pixels whose Sobel magnitude is above T2 = 12, cleaned by a 3×3 majority vote.</summary>
internal sealed class TextureMask
{
    private readonly BitMask _steep = new(), _texture = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BitMask Classify(PaddedPlane<short> codes)
    {
        _steep.Reset(codes.Width, codes.Height);
        for (int y = 0; y < codes.Height; y++)
        {
            var sobel = new SobelRow(codes, y);
            Span<ulong> row = _steep.Row(y);
            for (int x = 0, width = codes.Width; x < width; x += Vector<short>.Count)
            {
                (Vector<short> across, Vector<short> down) = sobel.At(x);
                (across, down) = (Vector.Min(Vector.Abs(across), new(13)), Vector.Min(Vector.Abs(down), new(13)));
                row.PutBits(x, Vector.GreaterThan(across * across + down * down, new(144)));
            }
        }

        _steep.ClearGuards();
        _texture.Apply<Majority>(_steep);
        return _texture;
    }
}
