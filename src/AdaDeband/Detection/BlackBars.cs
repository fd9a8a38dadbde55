namespace AdaDeband.Detection;

/// <summary>
/// The thickness of the letterbox and pillarbox bars of a luma plane: whole rows and columns of one black value. Beside a
/// dark picture their edge is a step like any band's, so they are cut off before a method sees them.
/// </summary>
internal readonly record struct BlackBars(int Left, int Top, int Right, int Bottom)
{
    public const int BrightestBlack = 16;

    public static BlackBars Find(ReadOnlyPlane plane)
    {
        (int top, int bottom) = FindRows(plane);
        if (top + bottom < plane.Height) (top, bottom) = new UnevenBars(plane, ofRows: true).Widen(top, bottom);
        if (top + bottom >= plane.Height) return new(0, plane.Height, 0, 0);
        ReadOnlyPlane between = plane.Crop(0, top, plane.Width, plane.Height - top - bottom);
        (int left, int right) = FindColumns(between);
        (left, right) = new UnevenBars(between, ofRows: false).Widen(left, right);
        return new(left, top, Math.Min(right, plane.Width - left), bottom);
    }

    /// <summary>The picture within the bars.</summary>
    public ReadOnlyPlane Inside(ReadOnlyPlane plane) =>
        plane.Crop(Left, Top, plane.Width - Left - Right, plane.Height - Top - Bottom);

    private static (int Top, int Bottom) FindRows(ReadOnlyPlane plane)
    {
        int last = plane.Height - 1, top = 0, bottom = 0, upper = plane[0, 0], lower = plane[0, last];
        while (top <= last && IsBlackRow(plane, top, upper)) top++;
        while (bottom <= last - top && IsBlackRow(plane, last - bottom, lower)) bottom++;
        if (top == 0 || bottom == 0 || upper != lower) return (top, bottom);

        // Subtitles or a logo may cut one bar short. It is then as thick as the other, if it ends just where that would.
        int thickest = Math.Max(top, bottom), inner = top > bottom ? plane.Height - top : bottom - 1;
        int inwards = top > bottom ? -1 : 1;
        bool mirrored = 2 * thickest < plane.Height
            && IsBlackRow(plane, inner, upper) && !IsBlackRow(plane, inner + inwards, upper);
        return mirrored ? (thickest, thickest) : (top, bottom);
    }

    private static (int Left, int Right) FindColumns(ReadOnlyPlane plane)
    {
        int width = plane.Width, first = plane[0, 0], last = plane[width - 1, 0];
        int left = IsBlack(plane, first) ? width : 0, right = IsBlack(plane, last) ? width : 0;
        for (int y = 0; y < plane.Height && left + right > 0; y++)
        {
            int stranger = FirstOther(plane, y, left, first);
            if (stranger >= 0) left = stranger;
            stranger = LastOther(plane, y, width - right, last);
            if (stranger >= 0) right -= stranger + 1;
        }

        return (left, right);
    }

    private static bool IsBlack(ReadOnlyPlane plane, int value) => value <= BrightestBlack << plane.Depth - 8;

    private static bool IsBlackRow(ReadOnlyPlane plane, int y, int value) =>
        IsBlack(plane, value) && FirstOther(plane, y, plane.Width, value) < 0;

    private static int FirstOther(ReadOnlyPlane plane, int y, int end, int value) =>
        plane.Depth == 8
            ? plane.Row(y)[..end].IndexOfAnyExcept((byte)value)
            : plane.DeepRow(y)[..end].IndexOfAnyExcept((ushort)value);

    private static int LastOther(ReadOnlyPlane plane, int y, int start, int value) =>
        plane.Depth == 8
            ? plane.Row(y)[start..].LastIndexOfAnyExcept((byte)value)
            : plane.DeepRow(y)[start..].LastIndexOfAnyExcept((ushort)value);
}
