using System.Text.Json.Nodes;

namespace AdaDeband.Cli;

/// <summary>One moment in several versions, of which viewer.js shows two with a slider between them.</summary>
/// <param name="look">How the samples are shown.</param>
/// <param name="spot">The colour that the stretch starts from, and the middle of what is shown of a very large picture.</param>
internal sealed class Viewer(Look look, Spot spot)
{
    private readonly PlaneBook _book = new();
    private readonly JsonObject _pictures = [];
    private (Still Picture, int[] Planes)? _first;
    private (int Plane, string Name) _mask;
    private bool _isCropped;

    /// <summary>The first is on the left at the start, and the second on the right. The label is plain text.</summary>
    public void Add(string key, string label, Still whole, Look? ownLook = null)
    {
        Still picture = whole.Around(spot);
        _isCropped |= picture != whole;
        int[] planes = new int[picture.Format.PlaneCount];
        for (int plane = 0; plane < planes.Length; plane++)
        {
            planes[plane] = _first is var (first, numbers) && plane < numbers.Length
                ? _book.Add(picture[plane], first[plane], numbers[plane])
                : _book.Add(picture[plane]);
        }

        _first ??= (picture, planes);
        Look shown = ownLook ?? look;
        _pictures[key] = new JsonObject
        {
            ["label"] = label,
            ["planes"] = new JsonArray([.. planes.Select(number => JsonValue.Create(number))]),
            ["isFull"] = picture.Range == ColorRange.Full,
            ["weights"] = new JsonArray(shown.Weights.Red, shown.Weights.Blue),
            ["transfer"] = shown.Transfer,
            ["isWide"] = shown.IsWide,
        };
    }

    /// <summary>Its luma is laid over the pictures on request: black is clear, and white a full tint.</summary>
    public void SetMask(string name, Still mask) => _mask = (_book.Add(mask.Around(spot)[0]), name);

    /// <param name="id">What links to it name.</param>
    /// <param name="heading">Markup.</param>
    /// <param name="notes">Markup.</param>
    /// <param name="stretch">The contrast at the start.</param>
    public string ToHtml(string id, string heading, string notes, int stretch)
    {
        // The writer escapes every angle bracket, so no name can end the script element.
        var data = new JsonObject
        {
            ["planes"] = _book.Planes,
            ["pictures"] = _pictures,
            ["mask"] = _mask.Plane,
            ["spot"] = new JsonArray(spot.Luma, spot.Blue, spot.Red),
            ["turn"] = new JsonArray(look.Turn.Transposes, look.Turn.FlipsAcross, look.Turn.FlipsDown),
            ["aspect"] = look.PixelAspect,
        };
        string remarks = (_isCropped ? " This is the most banded part of a larger picture." : "")
            + (look.IsHdr ? " HDR is tone-mapped for this page only." : "");
        return $"""
            <section class="viewer" id="{id}" aria-labelledby="{id}-heading">
              <h3 id="{id}-heading">{heading}</h3>
              <div class="labels"><label>Left <select class="left"></select></label><span class="right"></span></div>
              <div class="view" tabindex="0" role="group" aria-label="The picture">
                <div class="layers"><canvas class="before" role="img"></canvas><canvas class="after" role="img"></canvas></div>
              </div>
              <div class="controls">
                <label class="wide">Slider <input class="split" type="range" min="0" max="100" value="50"></label>
                <label>Stretch contrast <input class="stretch" type="range" min="1" max="32" value="{stretch}">
                  <output></output></label>
                <label>around <input class="level" type="range" min="0" max="255" value="{spot.Luma:F0}"
                  aria-label="The brightness that is stretched"></label>
                <label><input class="zoom" type="checkbox"> Zoom to 1:1</label>
                <label><input class="mask" type="checkbox"> {_mask.Name}</label>
              </div>
              <p>{notes}{remarks}</p>
              <script type="application/json">{data.ToJsonString()}</script>
            </section>

            """;
    }
}
