using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// Chooses the strength of each tile from the steps in and around it. Every judgement is a continuous function of sums over
/// thousands of cells, so it moves little from frame to frame.
/// </summary>
internal sealed class StrengthJudge
{
    // A lone edge rises by one step across any window, and a staircase by more. The window is five tiles, or 320 pixels.
    private const int StairRadius = 2;
    private const float LoneRise = 1.1f, StairRise = 1.5f;

    // A tile's surroundings may hold a single edge and no band to compare it with, so the whole plane has a say as well.
    private const float ShareOfPlane = 2 / 3f;

    private readonly Level _cells;
    private readonly Grid _highest;
    private readonly TileTally _tally;
    private readonly Team _team;
    private readonly Action<Stint> _sumTiles;
    private Evidence[] _tiles = [], _spare = [];

    public StrengthJudge(KernelRunner runner, Team team, Level cells, Grid highest)
    {
        (_cells, _highest, _team, _sumTiles, Steps) = (cells, highest, team, SumTiles, new(runner));
        _tally = new(runner, cells, highest, Steps);
    }

    /// <summary>Takes each strip of the plane, before <see cref="Judge"/>.</summary>
    public StepSurvey Steps { get; }

    public StrengthMap Map { get; } = new();

    /// <summary>Fills the map, once every strip has been surveyed.</summary>
    public void Judge()
    {
        Map.Resize(_cells.Width, _cells.Height);
        int count = Map.Width * Map.Height;
        if (_tiles.Length < count) (_tiles, _spare) = (new Evidence[count], new Evidence[count]);
        _cells.Mean.RepeatBorder();
        _highest.RepeatBorder();
        _team.Share(Map.Height, 1, _sumTiles);

        Evidence whole = default;
        foreach (ref Evidence tile in _tiles.AsSpan(0, count)) whole.Add(tile, 1);
        whole = whole.PerCell();
        float loss = CodecLoss.Of(whole), stairs = Stairs();
        Blur(_tiles, _spare, Map.Width, 1, Map.Height, Map.Width);
        Blur(_spare, _tiles, Map.Height, Map.Width, Map.Width, 1);
        for (int tile = 0; tile < count; tile++)
        {
            Evidence near = _tiles[tile].PerCell(), pooled = default;
            pooled.Add(near, 1 - ShareOfPlane);
            pooled.Add(whole, ShareOfPlane);
            Map.Tiles[tile] = Verdict.Of(near, pooled, loss, stairs);
        }

        Map.Spread();
    }

    private static void Blur(Evidence[] source, Evidence[] result, int length, int step, int lines, int lineStep)
    {
        ReadOnlySpan<float> weights = [6, 4, 1];
        for (int line = 0; line < lines; line++)
        {
            for (int at = 0; at < length; at++)
            {
                Evidence sum = default;
                for (int other = Math.Max(at - 2, 0); other <= Math.Min(at + 2, length - 1); other++)
                    sum.Add(source[line * lineStep + other * step], weights[Math.Abs(other - at)]);
                result[line * lineStep + at * step] = sum;
            }
        }
    }

    private void SumTiles(Stint stint)
    {
        for (int y = stint.First; y < stint.End; y++) _tally.Sum(stint, y, _tiles.AsSpan(y * Map.Width, Map.Width));
    }

    /// <summary>
    /// From 0 to 1, whether the coarse steps climb one after another. A flat drawing has steps of one height too, but they go
    /// up and down again.
    /// </summary>
    private float Stairs()
    {
        // A little weight for no stairs keeps a few stray cells from deciding.
        (float rises, float heights) = (0, 1);
        for (int y = 0; y < Map.Height; y++)
        {
            for (int x = 0; x < Map.Width; x++)
            {
                ref Evidence tile = ref _tiles[y * Map.Width + x];
                if (tile.Of(Clue.Coarse) == 0) continue;
                rises += tile.Of(Clue.Coarse) * RiseAround(x, y);
                heights += tile.Of(Clue.CoarseHeight) / 2;
            }
        }

        return Verdict.Ramp(rises / heights, LoneRise, StairRise);
    }

    /// <summary>The mean rise in codes from one side of the window to the other, in the steeper direction.</summary>
    private float RiseAround(int x, int y)
    {
        const int side = StrengthMap.TileSideInCells;
        int left = Math.Max(x - StairRadius, 0), right = Math.Min(x + StairRadius + 1, Map.Width);
        int top = Math.Max(y - StairRadius, 0), bottom = Math.Min(y + StairRadius + 1, Map.Height);
        (float across, float down) = (0, 0);
        for (int row = top; row < bottom; row++)
        {
            foreach (ref Evidence tile in _tiles.AsSpan(row * Map.Width + left, right - left))
                (across, down) = (across + tile.Of(Clue.RiseAcross), down + tile.Of(Clue.RiseDown));
        }

        int rows = Math.Min(bottom * side, _cells.Height) - top * side;
        int columns = Math.Min(right * side, _cells.Width) - left * side;
        return Math.Max(Math.Abs(across) / rows, Math.Abs(down) / columns) / Correction.Code;
    }
}
