namespace AdaDeband.Detection;

/// <summary>
/// Finds a pair of black bars that a codec has left slightly uneven. A dark sky is nearly black as well, so these count only if
/// they end at a sharp, straight edge, and are about as thick as each other.
/// </summary>
/// <param name="plane">The luma plane.</param>
/// <param name="ofRows">Whether the bars' lines are rows, or columns.</param>
internal readonly ref struct UnevenBars(ReadOnlyPlane plane, bool ofRows)
{
    /// <summary>So many samples tell a line's mean well enough, and cost next to nothing.</summary>
    public const int Samples = 64;

    /// <summary>A codec's ringing reaches one transform block into the bar.</summary>
    public const int Ringing = 8;

    /// <summary>Mean distances from black, in 8-bit codes: the most in a bar, and the least rise at its edge.</summary>
    public const float NearlyBlack = 1, LeastEdge = 2.5f;

    private readonly ReadOnlyPlane _plane = plane;

    private int Lines => ofRows ? _plane.Height : _plane.Width;

    /// <summary>The thickness of the two bars, given that of their parts of one value.</summary>
    public (int First, int Last) Widen(int first, int last)
    {
        int black = Math.Min(_plane[0, 0], _plane[_plane.Width - 1, _plane.Height - 1]);
        if (Lines < 8 * Ringing || black > BlackBars.BrightestBlack << _plane.Depth - 8) return (first, last);
        int firstDark = DarkLines(false, first, black), lastDark = DarkLines(true, last, black);
        if (firstDark == 0 || lastDark == 0) return (first, last);

        // Subtitles may cut one bar's dark lines short, and a dark picture may hide the other's edge.
        int? firstEdge = EdgeNear(false, firstDark, black), lastEdge = EdgeNear(true, lastDark, black);
        if (firstEdge is { } one && Mirror(true, one, lastDark, black) is { } other)
            return (Math.Max(first, one), Math.Max(last, other));
        if (lastEdge is { } second && Mirror(false, second, firstDark, black) is { } opposite)
            return (Math.Max(first, opposite), Math.Max(last, second));
        return (first, last);
    }

    private int? Mirror(bool fromEnd, int thickness, int dark, int black) =>
        EdgeNear(fromEnd, Math.Max(thickness - Ringing / 2, 1), black) ?? (dark >= thickness ? thickness : null);

    private int DarkLines(bool fromEnd, int known, int black)
    {
        int lines = Math.Min(known, Lines / 3);
        while (lines < Lines / 3 && Distance(fromEnd, lines, black) <= NearlyBlack) lines++;
        return lines;
    }

    /// <summary>The first line of the picture, if the distance from black at least doubles there, soon after a line.</summary>
    private int? EdgeNear(bool fromEnd, int line, int black)
    {
        (int? edge, float steepest, float before) = (null, LeastEdge, Distance(fromEnd, line - 1, black));
        for (int next = line; next <= line + Ringing; next++)
        {
            float distance = Distance(fromEnd, next, black), rise = distance - before;
            if (rise >= Math.Max(steepest, before)) (edge, steepest) = (next, rise);
            before = distance;
        }

        return edge;
    }

    private float Distance(bool fromEnd, int line, int black)
    {
        int at = fromEnd ? Lines - 1 - line : line, length = ofRows ? _plane.Width : _plane.Height, sum = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            int along = (int)((2L * sample + 1) * length / (2 * Samples));
            sum += Math.Abs((ofRows ? _plane[along, at] : _plane[at, along]) - black);
        }

        return (float)sum / (Samples << _plane.Depth - 8);
    }
}
