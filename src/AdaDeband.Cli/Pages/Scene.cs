using System.Text.Json.Nodes;
using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>One moment in several versions, as viewer.js reads it.</summary>
/// <param name="id">What links to it name.</param>
/// <param name="look">How the samples are shown.</param>
/// <param name="framing">The part that the versions hold.</param>
internal sealed class Scene(string id, Look look, Framing framing)
{
    private readonly PlaneBook _book = new();
    private readonly JsonObject _pictures = [];
    private (Still Picture, int[] Planes)? _first;

    /// <summary>The first is on the left at the start, and the second on the right.</summary>
    /// <param name="key">What scripts call it.</param>
    /// <param name="label">Plain text.</param>
    /// <param name="picture">The part that is shown.</param>
    /// <param name="banding">Its rating.</param>
    /// <param name="map">The gauge's map of it, whose banded places are tinted on request.</param>
    /// <param name="ownLook">Its colours. It lies as the others do.</param>
    public void Add(string key, string label, Still picture, double banding, Tiles map, Look ownLook)
    {
        int[] planes = new int[picture.Format.PlaneCount];
        for (int plane = 0; plane < planes.Length; plane++)
        {
            planes[plane] = _first is var (first, numbers) && plane < numbers.Length
                ? _book.Add(picture[plane], first[plane], numbers[plane])
                : _book.Add(picture[plane]);
        }

        _first ??= (picture, planes);
        JsonObject version = Describe(FormattableString.Invariant($"{label}: banding {banding:F1}"), picture, planes, ownLook);
        version["marks"] = _book.Add(Marks(map)[0]);
        _pictures[key] = version;
    }

    /// <summary>An element that holds it all. Nothing can be added afterwards.</summary>
    public string ToHtml()
    {
        Window window = framing.Window;
        var (wholeWidth, wholeHeight) = ((double)window.Whole.Width, (double)window.Whole.Height);
        var (x, y) = look.Upright(
            (framing.WorstPlace.X * wholeWidth - window.Left) / window.Width,
            (framing.WorstPlace.Y * wholeHeight - window.Top) / window.Height);
        var (left, top) = look.Upright(window.Left / wholeWidth, window.Top / wholeHeight);
        var (right, bottom) = look.Upright((window.Left + window.Width) / wholeWidth, (window.Top + window.Height) / wholeHeight);
        var data = new JsonObject
        {
            ["overview"] = framing.Overview is not { } overview ? null : Describe(
                "The whole picture", overview,
                [.. Enumerable.Range(0, overview.Format.PlaneCount).Select(plane => _book.Add(overview[plane]))], look),
            ["part"] = new JsonArray(
                Math.Min(left, right), Math.Min(top, bottom), Math.Abs(right - left), Math.Abs(bottom - top)),
            ["worstPlace"] = new JsonArray(x, y),
            ["pictures"] = _pictures,
            ["turn"] = new JsonArray(look.Turn.Transposes, look.Turn.FlipsAcross, look.Turn.FlipsDown),
            ["aspect"] = look.PixelAspect,
            ["planes"] = _book.Planes,
        };

        // The writer escapes every angle bracket, so no name can end the element.
        return $"""<script type="application/json" class="scene" id="{id}">{data.ToJsonString()}</script>{"\n"}""";
    }

    private static Still Marks(Tiles map)
    {
        var marks = Still.Grey(map.Width, map.Height);
        for (int y = 0; y < map.Height; y++)
        {
            for (int x = 0; x < map.Width; x++)
                marks[0].Row(y)[x] = (byte)(255 * Math.Clamp((map[x, y] - Banding.Faint) / Banding.Plain, 0, 1));
        }

        return marks;
    }

    private static JsonObject Describe(string label, Still picture, int[] planes, Look look) => new()
    {
        ["label"] = label,
        ["planes"] = new JsonArray([.. planes.Select(number => JsonValue.Create(number))]),
        ["isFull"] = picture.Range == ColorRange.Full,
        ["weights"] = new JsonArray(look.Weights.Red, look.Weights.Blue),
        ["transfer"] = look.Transfer,
        ["isWide"] = look.IsWide,
    };
}
