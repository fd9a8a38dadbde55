using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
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

    /// <summary>The texture of a plane. The mask is good until the next call.</summary>
    public BitMask Classify(ReadOnlyPlane plane)
    {
        Start(plane.Width, plane.Height);
        for (int top = 0; top < plane.Height; top += Strip.Height) Test(_window.SlideTo(plane, top, isFirst: top == 0), top);
        return Vote();
    }

    /// <summary>Begins a plane, for a caller that has its own use for the strips.</summary>
    public void Start(int width, int height) => _steep.Resize(width, height);

    /// <summary>Tests the strip from row <paramref name="top"/> on. Other threads may test other strips meanwhile.</summary>
    public void Test(Strip strip, int top) => runner.RunPadded(new SobelTest(strip, _limit, _steep, top), _steep.Width);

    /// <summary>Tests a strip of which only a fraction of each column's gradient counts.</summary>
    public void Test(Strip strip, int top, Row easing) =>
        runner.RunPadded(new SobelTest(strip, _limit, _steep, top) { Easing = easing, IsEased = true }, _steep.Width);

    /// <summary>The texture, once every strip has been tested.</summary>
    public BitMask Vote()
    {
        _steep.ClearGuards();
        _texture.Apply<Majority>(_steep);
        return _texture;
    }

    private readonly ref struct SobelTest(Strip strip, int limit, BitMask steep, int top) : IRowKernel
    {
        private readonly Strip _strip = strip;

        public bool IsEased { get; init; }

        public Row Easing { get; init; }

        public void Reference(int x)
        {
            for (int row = 0; row < Strip.Height; row++)
            {
                RowTriple rows = _strip.Around(row);
                Row above = rows.Above, level = rows.Level, below = rows.Below;
                int across = above[x + 1] + 2 * level[x + 1] + below[x + 1] - above[x - 1] - 2 * level[x - 1] - below[x - 1];
                int down = below[x - 1] + 2 * below[x] + below[x + 1] - above[x - 1] - 2 * above[x] - above[x + 1];
                if (IsEased) (across, down) = (Fixed.Scale(across, Easing[x]), Fixed.Scale(down, Easing[x]));
                Result(row).Write(x, across * across + down * down > limit);
            }
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            bool isEased = IsEased;
            Row easing = Easing;
            Strip strip = _strip;
            BitRow first = Result(0), second = Result(1), third = Result(2), fourth = Result(3);
            int most = limit;
            for (nint x = 0; x < end; x += L.Count)
            {
                L ease = isEased ? L.Load(easing, x) : default;
                Slice<L> a = new(strip.Above, x), b = new(strip.First, x), c = new(strip.Second, x);
                first.WriteSigns(x, Slice<L>.Test(a, b, c, most, isEased, ease));
                a = new(strip.Third, x);
                second.WriteSigns(x, Slice<L>.Test(b, c, a, most, isEased, ease));
                b = new(strip.Fourth, x);
                third.WriteSigns(x, Slice<L>.Test(c, a, b, most, isEased, ease));
                c = new(strip.Below, x);
                fourth.WriteSigns(x, Slice<L>.Test(a, b, c, most, isEased, ease));
            }
        }

        // Rows past the plane's end go to the mask's guard row, which the vote clears.
        private BitRow Result(int row) => new(steep.Row(Math.Min(top + row, steep.Height)));
    }

    /// <summary>What one row gives to the two Sobel sums.</summary>
    private readonly struct Slice<L>
        where L : struct, ILanes<L>
    {
        private readonly L _difference, _sum;

        [MethodImpl(Hot.Inline)]
        public Slice(Row row, nint x)
        {
            L left = L.Load(row, x - 1), right = L.Load(row, x + 1);
            (_difference, _sum) = (right - left, left + right + (L.Load(row, x) << 1));
        }

        [MethodImpl(Hot.Inline)]
        public static L Test(Slice<L> above, Slice<L> level, Slice<L> below, int limit, bool isEased, L ease)
        {
            L across = above._difference + below._difference + (level._difference << 1), down = below._sum - above._sum;
            if (isEased) (across, down) = (L.Scale(across, ease), L.Scale(down, ease));
            return L.SpareSquaredLength(across, down, limit);
        }
    }
}
