using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>
/// Marks texture: the pixels whose 3×3 Sobel magnitude is above a threshold, cleaned by a 3×3 majority vote.
/// </summary>
/// <param name="runner">Runs the kernel.</param>
/// <param name="squaredThreshold">The square of the threshold, in 8-bit code values.</param>
internal sealed class Classifier(KernelRunner runner, double squaredThreshold)
{
    private readonly int _limit = (int)(squaredThreshold * RowWindow.Code * RowWindow.Code);
    private readonly RowWindow _window = new(runner);
    private readonly BitMask _steep = new(), _texture = new();

    /// <summary>The pixels above the threshold, before the vote.</summary>
    public BitMask Steep => _steep;

    /// <summary>The result of the vote.</summary>
    public BitMask Texture => _texture;

    /// <summary>The texture of a plane. The mask is good until the next call.</summary>
    public BitMask Classify(ReadOnlyPlane plane)
    {
        _steep.Resize(plane.Width, plane.Height);
        _window.Start(plane);
        for (int top = 0; top < plane.Height; top += Strip.Height)
        {
            Strip strip = _window.SlideTo(plane, top);
            if (plane.Depth == 8) runner.RunPadded(new SobelTest<BytePairs>(this, strip, top), plane.Width);
            else runner.RunPadded(new SobelTest<Words>(this, strip, top), plane.Width);
        }

        _steep.ClearGuardColumns(0, plane.Height);
        _steep.ClearGuardRows();
        _texture.Apply<Majority>(_steep);
        return _texture;
    }

    // Rows past the plane's end go to the mask's guard row.
    private Span<ulong> RowOf(int y) => _steep.Row(Math.Min(y, _steep.Height));

    private readonly ref struct SobelTest<P>(Classifier owner, Strip strip, int top) : IRowKernel
        where P : IPacking
    {
        private readonly Strip _strip = strip;

        private static int Gain => RowWindow.Code / P.Code;

        public void Reference(int x)
        {
            for (int row = 0; row < Strip.Height; row++)
            {
                RowTriple rows = _strip.Around(row);
                int across = Gain * (Down(rows, x + 1) - Down(rows, x - 1));
                int down = Gain * (Across(rows.Below, x) - Across(rows.Above, x));
                Result(row).Write(x, across * across + down * down > owner._limit);
            }

            static int Across(Row row, int x) => P.At(row, x - 1) + 2 * P.At(row, x) + P.At(row, x + 1);
            static int Down(RowTriple rows, int x) => P.At(rows.Above, x) + 2 * P.At(rows.Level, x) + P.At(rows.Below, x);
        }

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Strip strip = _strip;
            BitRow first = Result(0), second = Result(1), third = Result(2), fourth = Result(3);
            int most = owner._limit;
            for (nint x = 0; x < end; x += L.Count)
            {
                Slice<P, L> a = new(strip.Above, x), b = new(strip.First, x), c = new(strip.Second, x);
                first.WriteSigns(x, Slice<P, L>.Test(a, b, c, most));
                a = new(strip.Third, x);
                second.WriteSigns(x, Slice<P, L>.Test(b, c, a, most));
                b = new(strip.Fourth, x);
                third.WriteSigns(x, Slice<P, L>.Test(c, a, b, most));
                c = new(strip.Below, x);
                fourth.WriteSigns(x, Slice<P, L>.Test(a, b, c, most));
            }
        }

        private BitRow Result(int row) => new(owner.RowOf(top + row));
    }

    /// <summary>What one row gives to the two Sobel sums.</summary>
    private readonly struct Slice<P, L>
        where P : IPacking
        where L : struct, ILanes<L>
    {
        private readonly L _difference, _sum;

        [MethodImpl(Hot.Inline)]
        public Slice(Row row, nint x)
        {
            L left = P.LoadWide<L>(row, x - 1), middle = P.LoadWide<L>(row, x), right = P.LoadWide<L>(row, x + 1);
            (_difference, _sum) = (right - left, left + right + middle + middle);
        }

        [MethodImpl(Hot.Inline)]
        public static L Test(Slice<P, L> above, Slice<P, L> level, Slice<P, L> below, int limit)
        {
            L across = above._difference + below._difference + level._difference + level._difference;
            L down = below._sum - above._sum;
            if (P.Code == 1) (across, down) = (across << RowWindow.Bits - 8, down << RowWindow.Bits - 8);
            return L.SpareSquaredLength(across, down, limit);
        }
    }
}
