using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// Carries the ground across stars, letters and thin lines. A textured cell with the same ground on opposite sides takes that
/// ground as its mean and counts as clear, so windows grow past it. Its textured pixels still never change.
/// </summary>
internal sealed class Bridging(KernelRunner runner, Team team)
{
    private const int Radius = 2, LeastRows = 8;

    // One band's step may pass under the bridge, but no edge: not even one of three codes where a band's step runs against it.
    private const int WidestSpread = 3 * Correction.Code / 2;

    // A bridged cell stays textured until no other reads it, so that the order of the cells does not matter.
    private const short Bridged = -1;

    private readonly Grid _outside = new();
    private Action<Stint>? _findRows, _bridgeRows, _clearRows;
    private Level _level = new();
    private bool[] _isTextured = [];

    public void Bridge(Level level)
    {
        _level = level;
        Scratch.Take(ref _isTextured, level.Height);
        _outside.Resize(level.Width, 1);
        for (int x = -1; x <= level.Width; x++) _outside[0][x] = 1;
        team.Share(level.Height, LeastRows, _findRows ??= FindRows);
        team.Share(level.Height, LeastRows, _bridgeRows ??= BridgeRows);
        team.Share(level.Height, LeastRows, _clearRows ??= ClearRows);
    }

    private void FindRows(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
        {
            Row texture = _level.Texture[y];
            _isTextured[y] = texture.First(_level.Width).ContainsAnyExcept((short)0);
            for (int beyond = 1; beyond <= Radius; beyond++) (texture[-beyond], texture[_level.Width - 1 + beyond]) = (1, 1);
        }
    }

    private void BridgeRows(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
            if (_isTextured[y]) runner.RunPadded(new Across(At(y - 2), At(y - 1), At(y), At(y + 1), At(y + 2)), _level.Width);
    }

    private void ClearRows(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++)
            if (_isTextured[y]) runner.RunPadded(new Clear(_level.Texture[y]), _level.Width);
    }

    private Cells At(int y) =>
        y >= 0 && y < _level.Height ? new(_level.Mean[y], _level.Texture[y]) : new(_outside[0], _outside[0]);

    private readonly ref struct Cells(Row mean, Row texture)
    {
        public readonly Row Mean = mean, Texture = texture;
    }

    /// <summary>What the clear cells around one cell say of the ground.</summary>
    private ref struct Ground()
    {
        public int Lowest = short.MaxValue, Highest, Mean = -1;

        public bool See(Cells cells, int x)
        {
            if (cells.Texture[x] != 0) return false;
            (Lowest, Highest) = (Math.Min(Lowest, cells.Mean[x]), Math.Max(Highest, cells.Mean[x]));
            return true;
        }

        public void SeePair(Cells one, int oneX, Cells other, int otherX)
        {
            if (See(one, oneX) & See(other, otherX)) Mean = one.Mean[oneX] + other.Mean[otherX] >> 1;
        }
    }

    private struct Ground<L>()
        where L : struct, ILanes<L>
    {
        public L Lowest = L.Of(short.MaxValue), Highest, Mean = L.Of(-1);

        [MethodImpl(Hot.Inline)]
        public void SeePair(Cells one, nint oneX, Cells other, nint otherX)
        {
            L first = L.Load(one.Mean, oneX), firstClear = L.IsSame(L.Load(one.Texture, oneX), default);
            L second = L.Load(other.Mean, otherX), secondClear = L.IsSame(L.Load(other.Texture, otherX), default);
            Lowest = L.Select(firstClear, L.Min(Lowest, first), Lowest);
            Lowest = L.Select(secondClear, L.Min(Lowest, second), Lowest);
            Highest = L.Max(Highest, L.Max(first & firstClear, second & secondClear));
            Mean = L.Select(firstClear & secondClear, first + second >>> 1, Mean);
        }
    }

    /// <summary>Tries six pairs of opposite cells. The nearest pair that is clear comes last, and gives the mean.</summary>
    private readonly ref struct Across(Cells top, Cells above, Cells level, Cells below, Cells bottom) : IRowKernel
    {
        private readonly Cells _top = top, _above = above, _level = level, _below = below, _bottom = bottom;

        public void Reference(int x)
        {
            var ground = new Ground();
            ground.SeePair(_top, x, _bottom, x);
            ground.SeePair(_level, x - 2, _level, x + 2);
            ground.SeePair(_above, x - 1, _below, x + 1);
            ground.SeePair(_above, x + 1, _below, x - 1);
            ground.SeePair(_above, x, _below, x);
            ground.SeePair(_level, x - 1, _level, x + 1);
            if (_level.Texture[x] != 0 && ground.Mean >= 0 && ground.Highest - ground.Lowest <= WidestSpread)
                (_level.Mean[x], _level.Texture[x]) = ((short)ground.Mean, Bridged);
        }

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count)
            {
                L texture = L.Load(_level.Texture, x);
                if (!L.AnyAboveUnsigned(texture, default)) continue;
                var ground = new Ground<L>();
                ground.SeePair(_top, x, _bottom, x);
                ground.SeePair(_level, x - 2, _level, x + 2);
                ground.SeePair(_above, x - 1, _below, x + 1);
                ground.SeePair(_above, x + 1, _below, x - 1);
                ground.SeePair(_above, x, _below, x);
                ground.SeePair(_level, x - 1, _level, x + 1);
                L stays = L.IsSame(texture, default) | ground.Mean >> 15
                    | L.IsAbove(ground.Highest - ground.Lowest, L.Of(WidestSpread));
                L.Store(_level.Mean, x, L.Select(stays, L.Load(_level.Mean, x), ground.Mean));
                L.Store(_level.Texture, x, L.Select(stays, texture, L.Of(Bridged)));
            }
        }
    }

    private readonly ref struct Clear(Row texture) : IRowKernel
    {
        private readonly Row _texture = texture;

        public void Reference(int x) => _texture[x] = Math.Max(_texture[x], (short)0);

        [MethodImpl(Hot.Loop)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            for (nint x = 0; x < end; x += L.Count) L.Store(_texture, x, L.Max(L.Load(_texture, x), default));
        }
    }
}
