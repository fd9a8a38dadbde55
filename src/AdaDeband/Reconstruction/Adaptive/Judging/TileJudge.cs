using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>Gathers the sums of the tiles, and turns them into the <see cref="TileLimits"/> of each.</summary>
internal sealed class TileJudge(KernelRunner runner, Team team, Cells cells, TileMap map, MethodPlan plan)
{
    /// <summary>A lone edge rises by one step across any wide window, and a staircase by more.</summary>
    public const float LoneRise = 1.15f, StairRise = 1.55f;

    /// <summary>In a table few cliffs are left over in a window when the ups cancel the downs, and in a staircase most.</summary>
    public const float ClimbsFrom = 0.35f, ClimbsFully = 0.6f;

    private readonly TileTally _tally = new(runner, cells);
    private readonly TileWindows _windows = new(cells);
    private Action<RowRange>? _sumTiles;
    private Slope[] _slopes = [];
    private PlaneFindings _plane;

    /// <summary>Looks at the whole plane, once its cells are surveyed.</summary>
    public void JudgePlane()
    {
        _windows.Resize();
        team.Share(map.Height, 1, _sumTiles ??= range =>
        {
            for (int y = range.First; y < range.End; y++)
            {
                _tally.Sum(range, y, _windows.Row(y));
                _windows.SumAcross(y);
            }
        });

        // A little weight for no stairs keeps a few stray cells from deciding.
        (TileSums all, float rises, float oneWay) = (default, 0, 0);
        Span<Slope> slopes = Scratch.Take(ref _slopes, map.Width * map.Height);
        for (int y = 0, index = 0; y < map.Height; y++)
        {
            Span<TileSums> tiles = _windows.Row(y);
            for (int x = 0; x < tiles.Length; x++)
            {
                ref TileSums tile = ref tiles[x];
                Slope slope = slopes[index++] = _windows.SlopeAround(x, y);
                all.Add(tile);
                (rises, oneWay) = (rises + tile[TileSum.Coarse] * slope.Rise, oneWay + tile[TileSum.Cliffs] * slope.OneWay);
            }
        }

        float stairs = StrengthJudge.Ramp(rises / (all[TileSum.CoarseHeight] / Cells.Code + 1), LoneRise, StairRise);
        float climbs = StrengthJudge.Ramp(oneWay / (all[TileSum.Cliffs] + 1), ClimbsFrom, ClimbsFully);
        all = all.PerCell();
        StrengthRule rule = plan.Strength;
        double strength = rule.Fixed ?? Math.Min(rule.Share * StrengthJudge.Of(all, plan.Fit), rule.Limit);
        _plane = new(all, (float)strength, stairs, climbs);
    }

    /// <summary>Fills a row of the map. Other threads may do other rows.</summary>
    public void JudgeRow(int y, int halvings)
    {
        for (int x = 0; x < map.Width; x++)
        {
            var around = new Surroundings(_windows.Near(x, y), _slopes[y * map.Width + x], _windows.MostSpeckled(x, y));
            map.Set(x, y, new(around, _plane, plan.Strength, plan.Fit), plan.Fit, halvings);
        }

        map.FinishRow(y);
    }
}
