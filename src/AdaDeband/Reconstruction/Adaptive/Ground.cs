using System.Runtime.CompilerServices;
using AdaDeband.Reconstruction.Adaptive.Judging;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>
/// The picture without its edges and texture, as the means of its cells, and the passes that smooth it. The widest comes first,
/// so each seam that one leaves is healed by the next.
/// </summary>
internal sealed class Ground(KernelRunner runner, Team team, Cells cells, TileMap map)
{
    /// <summary>Stands for a textured cell, and for all outside. It is too far from any mean to be smoothed with.</summary>
    public const short Unknown = short.MinValue;

    private const int LeastRows = 16;

    private readonly Grid _outside = new();
    private Grid _means = new(), _spare = new();
    private Action<RowRange>? _smoothRows;
    private (int Pass, Grid? Luma, int LumaBend) _job;

    /// <summary>The cell and its four neighbours at some distance.</summary>
    [MethodImpl(Hot.Inline)]
    public Cross Around(int y, int distance) => new(
        y >= distance ? _means[y - distance] : _outside[0], _means[y],
        y + distance < cells.Height ? _means[y + distance] : _outside[0], distance);

    public void Resize()
    {
        if ((_means.Width, _means.Height) == (cells.Width, cells.Height)) return;
        _outside.Resize(cells.Width, 1);
        foreach (Grid grid in (ReadOnlySpan<Grid>)[_means, _spare]) grid.Resize(cells.Width, cells.Height);
        foreach (Grid grid in (ReadOnlySpan<Grid>)[_outside, _means, _spare]) grid.Fill(Unknown);
    }

    /// <summary>Takes a row from the cells. Other threads may take other rows.</summary>
    public void TakeRow(int y)
    {
        runner.RunPadded(new LeaveOutTexture(new(cells, map, y), cells.Mean[y], _means[y]), cells.Width);
        _means[y].From(cells.Width).First(Grid.WholeVectors(cells.Width) - cells.Width).Fill(Unknown);
    }

    public void Smooth(LumaGuide? guide)
    {
        for (int pass = TileMap.Distances.Length - 1; pass >= 0; pass--)
        {
            _job = (pass, guide?.Luma, guide?.LowestEdge ?? 0);
            team.Share(cells.Height, LeastRows, _smoothRows ??= SmoothRows);
            (_means, _spare) = (_spare, _means);
        }
    }

    private void SmoothRows(RowRange range)
    {
        (int pass, Grid? luma, int lumaBend) = _job;
        int distance = TileMap.Distances[pass], width = cells.Width;
        bool keepsCurve = TileMap.KeepsCurve(pass);
        for (int y = range.First; y < range.End; y++)
        {
            Cross ground = Around(y, distance), far = keepsCurve ? Around(y, 2 * distance) : ground;
            TileRow reach = map.Reach(y, pass), spread = map.Spread(y);
            Row result = _spare[y];
            if (luma is null)
            {
                runner.RunPadded(new SmoothingPass<Unguided>(ground, far, keepsCurve, default, reach, spread, result), width);
                continue;
            }

            Row above = luma[Math.Max(y - distance, 0)], below = luma[Math.Min(y + distance, cells.Height - 1)];
            var guide = new ByLuma(new(above, luma[y], below, distance), lumaBend);
            runner.RunPadded(new SmoothingPass<ByLuma>(ground, far, keepsCurve, guide, reach, spread, result), width);
        }
    }

    private readonly ref struct LeaveOutTexture(TextureRow texture, Row means, Row result) : IRowKernel
    {
        private readonly TextureRow _texture = texture;
        private readonly Row _means = means, _result = result;

        public void Reference(int x) => _result[x] = _texture.At(x) ? Unknown : _means[x];

        [MethodImpl(Hot.Kernel)]
        public void Run<L>(nint end)
            where L : struct, ILanes<L>
        {
            L pattern = TileRow.Pattern<L>();
            for (nint x = 0; x < end; x += L.Count)
                L.Store(_result, x, L.Select(_texture.At(x, pattern), L.Of(Unknown), L.Load(_means, x)));
        }
    }
}

/// <summary>Which cells of a row are textured. Their steps count a little too, so the map changes gently with the edge.</summary>
internal readonly ref struct TextureRow(Cells cells, TileMap map, int y)
{
    private readonly Row _highest = cells.Highest[y], _steps = cells.Steps[y];
    private readonly TileRow _edge = map.Edge(y);

    public bool At(int x) => _highest[x] + (_steps[x] >> 4) > _edge.At(x);

    [MethodImpl(Hot.Inline)]
    public L At<L>(nint x, L pattern)
        where L : struct, ILanes<L> => L.IsAbove(L.Load(_highest, x) + (L.Load(_steps, x) >> 4), _edge.At(x, pattern));
}

/// <summary>A row of values, with the four that lie some distance from each.</summary>
internal readonly ref struct Cross(Row above, Row level, Row below, int distance)
{
    public readonly Row Above = above, Below = below, Middle = level, Left = level.From(-distance), Right = level.From(distance);
}
