namespace AdaDeband.Native;

/// <summary>Filters a host's pictures, for one thread at a time.</summary>
/// <param name="options">How.</param>
/// <param name="threads">How many threads share a picture.</param>
/// <param name="chosenPlanes">A bit for each plane that is debanded, or 0 to leave that to the options.</param>
internal sealed class HostFilter(DebandOptions options, int threads, int chosenPlanes = 0) : IPicturePair
{
    private const int Chroma = 0b110, All = 0b111;

    private readonly StagedPlane[] _sources = [new(), new(), new()], _results = [new(), new(), new()];
    private HostPicture _picture;
    private int _wanted;

    public Debander Debander { get; } = new(options) { Threads = threads };

    /// <summary>The first plane of the last source, if the result had one.</summary>
    public ReadOnlyPlane Luma => _sources[0].View;

    private int Debanded => chosenPlanes == 0 ? All : chosenPlanes;

    // The other planes still need the result's depth, and in a mask they are blank.
    private Debander Plain =>
        field ??= new(options with { Method = DebandMethod.None, Dither = DitherKind.Auto, Grain = null }) { Threads = threads };

    int IPicturePair.PlaneCount => _picture.PlaneCount;

    /// <summary>Whether a plane comes out as it went in when its depth stays.</summary>
    public bool PassesThrough(Colours colours, int plane) =>
        (Has(Debanded, plane) ? Debander : Plain).PassesThrough(new HostPicture { Colours = colours }.KindOf(plane));

    /// <summary>Writes those planes of the result that exist.</summary>
    public void Process(in HostPicture source, in HostPicture result)
    {
        _picture = source;
        int present = 0;
        for (int plane = 0; plane < source.PlaneCount; plane++)
            if (result.Planes[plane].Exists) present |= 1 << plane;

        Run(Debander, present & Debanded, result);
        if ((present & ~Debanded) != 0) Run(Plain, present & ~Debanded, result);
    }

    PlaneKind IPicturePair.KindOf(int plane) => _picture.KindOf(plane);

    bool IPicturePair.Wants(int plane) => Has(_wanted, plane);

    ReadOnlyPlane IPicturePair.Source(int plane) => _sources[plane].View;

    Plane IPicturePair.Result(int plane) => _results[plane].View;

    private static bool Has(int planes, int plane) => (planes >> plane & 1) != 0;

    private void Run(Debander debander, int planes, in HostPicture result)
    {
        // Chroma is filtered as a pair, and with an eye on luma.
        bool hasChroma = _picture.Colours == Colours.Yuv && (planes & Chroma) != 0;
        _wanted = hasChroma ? planes | Chroma : planes;
        for (int plane = 0; plane < _picture.PlaneCount; plane++)
        {
            if (hasChroma || Has(planes, plane)) _sources[plane].Load(_picture.Planes[plane], ScaleOf(plane));
            if (Has(planes, plane)) _results[plane].Attach(result.Planes[plane]);
            else if (Has(_wanted, plane)) _results[plane].Attach(_picture.Planes[plane] with { Start = 0 });
        }

        debander.ProcessPicture(this, _picture.Range, _picture.IsInterlaced, _picture.IsLinear);
        for (int plane = 0; plane < _picture.PlaneCount; plane++)
        {
            if (!Has(planes, plane)) continue;

            // A matte runs from 0 to 1 in every plane, whatever the range.
            if (options.View == DebandView.Matte) _results[plane].Store(FloatScale.Of(PlaneKind.Luma, ColorRange.Full), default);
            else _results[plane].Store(ScaleOf(plane), options.View == DebandView.Mask ? default : _picture.Planes[plane]);
        }
    }

    private FloatScale ScaleOf(int plane) => FloatScale.Of(_picture.KindOf(plane), _picture.Range);
}
