using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// Marks texture: the pixels whose 3×3 Sobel magnitude is above a threshold, cleaned by a 3×3 majority vote.
/// </summary>
/// <param name="runner">Runs the kernel.</param>
/// <param name="squaredThreshold">The square of the threshold, in 8-bit code values. For 8-bit planes the test is exact.</param>
internal sealed class Classifier(KernelRunner runner, double squaredThreshold)
{
    private readonly Threshold _threshold = Threshold.Near(squaredThreshold);
    private readonly RowWindow _window = new(runner);
    private readonly BitMask _steep = new(), _texture = new();

    /// <summary>The pixels above the threshold, before the vote.</summary>
    public BitMask Steep => _steep;

    /// <summary>The texture of a plane. The mask is good until the next call.</summary>
    public BitMask Classify(ReadOnlyPlane plane)
    {
        for (int y = 0; y < plane.Height; y++) ClassifyRow(plane, y);
        return Vote();
    }

    /// <summary>Tests the rows one by one, from 0, for a caller that has its own use for their windows.</summary>
    public RowTriple ClassifyRow(ReadOnlyPlane plane, int y)
    {
        if (y == 0) _steep.Reset(plane.Width, plane.Height);
        RowTriple rows = _window.SlideTo(plane, y);
        runner.RunPadded(new SobelTest(rows, _threshold, new BitRow(_steep.Row(y))), plane.Width);
        return rows;
    }

    /// <summary>The texture, once every row has been tested.</summary>
    public BitMask Vote()
    {
        _steep.ClearGuards();
        _texture.Apply<Majority>(_steep);
        return _texture;
    }

    /// <summary>The threshold, for gradients that are scaled down by a fraction so that their squares fit a lane.</summary>
    private readonly record struct Threshold(int Scale, int Squared)
    {
        public const int LargestGradient = 127;

        public static Threshold Near(double squaredInCodes)
        {
            (int scale, double squared) = (2 * Fixed.Quarter, squaredInCodes * RowWindow.Code * RowWindow.Code / 4);
            while (squared >= LargestGradient * LargestGradient) (scale, squared) = (scale / 2, squared / 4);
            return new(scale, (int)squared);
        }
    }

    private readonly ref struct SobelTest(RowTriple rows, Threshold threshold, BitRow steep) : IRowKernel
    {
        private readonly RowTriple _rows = rows;
        private readonly BitRow _steep = steep;

        public void Reference(int x)
        {
            Row above = _rows.Above, level = _rows.Level, below = _rows.Below;
            int across = above[x + 1] + 2 * level[x + 1] + below[x + 1] - above[x - 1] - 2 * level[x - 1] - below[x - 1];
            int down = below[x - 1] + 2 * below[x] + below[x + 1] - above[x - 1] - 2 * above[x] - above[x + 1];
            across = Math.Min((int)Fixed.Scale(Math.Abs(across), threshold.Scale), Threshold.LargestGradient);
            down = Math.Min((int)Fixed.Scale(Math.Abs(down), threshold.Scale), Threshold.LargestGradient);
            _steep.Write(x, across * across + down * down > threshold.Squared);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Row above = _rows.Above, level = _rows.Level, below = _rows.Below;
            BitRow steep = _steep;
            L largest = L.Of(Threshold.LargestGradient), squared = L.Of(threshold.Squared);
            L scale = L.Of(threshold.Scale);
            for (nint x = 0; x < end; x += L.Count)
            {
                L falling = L.Load(below, x + 1) - L.Load(above, x - 1);
                L rising = L.Load(above, x + 1) - L.Load(below, x - 1);
                L across = falling + rising + (L.Load(level, x + 1) - L.Load(level, x - 1) << 1);
                L down = falling - rising + (L.Load(below, x) - L.Load(above, x) << 1);
                across = L.Min(L.Scale(L.Abs(across), scale), largest);
                down = L.Min(L.Scale(L.Abs(down), scale), largest);
                steep.WriteWhereAbove(x, across * across + down * down, squared);
            }
        }
    }
}
