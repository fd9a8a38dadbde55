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
    /// <summary>The columns that share an easing.</summary>
    public const int EasedTogether = 64;

    // The columns that are tested or skipped together: the most that a vector holds.
    private const int Block = 32;

    private readonly int _limit = (int)(squaredThreshold * RowWindow.Code * RowWindow.Code);
    private readonly RowWindow _window = new(runner);
    private readonly BitMask _steep = new(), _texture = new();

    /// <summary>The pixels above the threshold, before the vote.</summary>
    public BitMask Steep => _steep;

    /// <summary>The result of the vote.</summary>
    public BitMask Texture => _texture;

    /// <summary>
    /// Pixels that lie within this of each other, in the units of a <see cref="RowWindow"/>, are never steep. The gradient is at
    /// most √20 times their range, and easing rounds it up by less than 1.
    /// </summary>
    public int CalmRange => (int)Math.Max((Math.Sqrt(_limit) - 1) / Math.Sqrt(20), 0);

    /// <summary>The texture of a plane. The mask is good until the next call.</summary>
    public BitMask Classify(ReadOnlyPlane plane)
    {
        Start(plane.Width, plane.Height);
        _window.Start(plane);
        for (int top = 0; top < plane.Height; top += Strip.Height) Test(_window, plane, top, [], []);
        Vote(0, plane.Height);
        return _texture;
    }

    /// <summary>Begins a plane, for a caller that tests the strips itself.</summary>
    public void Start(int width, int height)
    {
        foreach (BitMask mask in (ReadOnlySpan<BitMask>)[_steep, _texture])
        {
            mask.Resize(width, height);
            mask.ClearGuardRows();
        }
    }

    /// <summary>Tests a strip. Other threads may test other strips meanwhile.</summary>
    /// <param name="window">Fetches the strip, if it is needed.</param>
    /// <param name="plane">The plane.</param>
    /// <param name="top">The strip's first row.</param>
    /// <param name="uneven">A bit for each lane of the strip that spans more than <see cref="CalmRange"/>, if known.</param>
    /// <param name="easing">For each <see cref="EasedTogether"/> columns, how much of the gradient counts, if not all.</param>
    public void Test(RowWindow window, ReadOnlyPlane plane, int top, Span<ulong> uneven, ReadOnlySpan<short> easing)
    {
        int end = Math.Min(top + Strip.Height, plane.Height);
        _steep.ClearRows(top, end);
        ulong any = uneven.IsEmpty ? 1UL : 0;
        foreach (ulong lanes in uneven) any |= lanes;
        if (any == 0) return;
        Strip strip = window.SlideTo(plane, top);
        if (plane.Depth == 8) runner.RunPadded(new SobelTest<BytePairs>(this, strip, top, uneven, easing), plane.Width);
        else runner.RunPadded(new SobelTest<Words>(this, strip, top, uneven, easing), plane.Width);
        _steep.ClearGuardColumns(top, end);
        if (end < top + Strip.Height) _steep.ClearRows(end, end + 1);
    }

    /// <summary>Sets some rows of the texture, once every strip has been tested.</summary>
    public void Vote(int first, int end) => _texture.ApplyToRows<Majority>(_steep, _steep, first, end);

    // Rows past the plane's end go to the mask's guard row.
    private Span<ulong> RowOf(int y) => _steep.Row(Math.Min(y, _steep.Height));

    private readonly ref struct SobelTest<P>(
        Classifier owner, Strip strip, int top, Span<ulong> uneven, ReadOnlySpan<short> easing) : IRowKernel
        where P : IPacking
    {
        private readonly Strip _strip = strip;
        private readonly Span<ulong> _uneven = uneven;
        private readonly ReadOnlySpan<short> _easing = easing;

        private static int Gain => RowWindow.Code / P.Code;

        public void Reference(int x)
        {
            for (int row = 0; row < Strip.Height; row++)
            {
                RowTriple rows = _strip.Around(row);
                int across = Gain * (Down(rows, x + 1) - Down(rows, x - 1));
                int down = Gain * (Across(rows.Below, x) - Across(rows.Above, x));
                int ease = _easing.IsEmpty ? 0 : _easing[x / EasedTogether];
                if (!_easing.IsEmpty) (across, down) = (Fixed.Scale(across, ease), Fixed.Scale(down, ease));
                Result(row).Write(x, across * across + down * down > owner._limit);
            }

            static int Across(Row row, int x) => P.At(row, x - 1) + 2 * P.At(row, x) + P.At(row, x + 1);
            static int Down(RowTriple rows, int x) => P.At(rows.Above, x) + 2 * P.At(rows.Level, x) + P.At(rows.Below, x);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            Strip strip = _strip;
            BitRow first = Result(0), second = Result(1), third = Result(2), fourth = Result(3);
            int most = owner._limit;
            bool isEased = !_easing.IsEmpty;
            for (nint x = 0; x < end; x += L.Count)
            {
                if (IsCalm((uint)x)) continue;
                L ease = isEased ? L.Of(_easing[(int)((uint)x / EasedTogether)]) : default;
                Slice<P, L> a = new(strip.Above, x), b = new(strip.First, x), c = new(strip.Second, x);
                first.WriteSigns(x, Slice<P, L>.Test(a, b, c, most, isEased, ease));
                a = new(strip.Third, x);
                second.WriteSigns(x, Slice<P, L>.Test(b, c, a, most, isEased, ease));
                b = new(strip.Fourth, x);
                third.WriteSigns(x, Slice<P, L>.Test(c, a, b, most, isEased, ease));
                c = new(strip.Below, x);
                fourth.WriteSigns(x, Slice<P, L>.Test(a, b, c, most, isEased, ease));
            }
        }

        [MethodImpl(Hot.Inline)]
        private bool IsCalm(uint x)
        {
            int lanes = Block / P.PerLane, first = (int)(x / Block) * lanes;
            return !_uneven.IsEmpty && _uneven[first >> 6] >> first << 64 - lanes == 0;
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
        public static L Test(Slice<P, L> above, Slice<P, L> level, Slice<P, L> below, int limit, bool isEased, L ease)
        {
            L across = above._difference + below._difference + level._difference + level._difference;
            L down = below._sum - above._sum;
            if (P.Code == 1) (across, down) = (across << RowWindow.Bits - 8, down << RowWindow.Bits - 8);
            if (isEased) (across, down) = (L.Scale(across, ease), L.Scale(down, ease));
            return L.SpareSquaredLength(across, down, limit);
        }
    }
}
