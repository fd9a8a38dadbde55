using System.Collections.Concurrent;
using AdaDeband.Detection;

namespace AdaDeband.Native;

/// <summary>The options of an <c>adadeband_filter</c> until the next one is set, and the filters made of them.</summary>
internal sealed class FilterSetup
{
    private readonly GivenOptions _given;
    private readonly FilterRequest _request;
    private readonly int _chosenPlanes, _threads;
    private readonly ConcurrentQueue<string> _warnings = [];
    private Pool? _pool;
    private BandWatch? _watch;

    /// <param name="given">The options.</param>
    /// <param name="chosenPlanes">A bit for each plane that is debanded, or 0 to leave that to the options.</param>
    /// <param name="threads">How many share a picture.</param>
    /// <exception cref="OptionException">An option is wrong.</exception>
    public FilterSetup(GivenOptions given, int chosenPlanes, int threads) =>
        (_given, _request, _chosenPlanes, _threads) = (given, given.Read(), chosenPlanes, threads);

    // It filters nothing. An encoder has no say in which planes change.
    private HostFilter Unsettled => field ??= new(_request.Filter, 1, _chosenPlanes);

    /// <exception cref="OptionException">The option is wrong.</exception>
    public FilterSetup With(string name, string? value) =>
        new(_given.With(name, value), OptionTable.Named(name).Name == "planes" ? 0 : _chosenPlanes, _threads);

    public bool PassesThrough(Colours colours, int plane) => Unsettled.PassesThrough(colours, plane);

    public CReport Process(in HostPicture source, in HostPicture result, double frameRate)
    {
        int first = 0;
        while (first < 2 && !result.Planes[first].Exists) first++;
        Pool pool = PoolFor(new(source.Planes[0].Width, source.Planes[0].Height, Depth: result.Planes[first].Depth), frameRate);
        HostFilter filter = pool.Idle.Take() ?? new(pool.Options, _threads, _chosenPlanes);
        filter.Process(source, result);
        if (first == 0) pool.Watch?.Look(filter.Luma);
        var report = new CReport(filter.Debander.BandedShare, filter.Debander.ChosenStrength);
        pool.Idle.Return(filter);
        return report;
    }

    /// <summary>A warning that nobody has had yet, if there is one.</summary>
    public string? TakeWarning() => _warnings.TryDequeue(out string? warning) ? warning : null;

    // The grain for an encoder depends on the frames that it gets. Two threads may both make a pool, which only wastes one.
    private Pool PoolFor(FrameFormat frames, double frameRate)
    {
        if (_pool is { } last && (_request.Encoder is null || (last.Frames, last.FrameRate) == (frames, frameRate))) return last;
        NamedEncoder? encoder = _request.Encoder?.FedWith(frames, frameRate);
        EncoderNeeds needs = encoder is null ? new() : GrainChoice.For(encoder);
        BandWatch? watch = null;
        if (needs.WarnsOfBands(_request.Filter))
        {
            string warning = GrainChoice.Warning(EncoderQuality.Of(encoder!), "a deeper output");
            Interlocked.CompareExchange(ref _watch, new(() => _warnings.Enqueue(warning)), null);
            watch = _watch;
        }

        return _pool = new(frames, frameRate, needs.Settle(_request.Filter), watch, new());
    }

    private sealed record Pool(
        FrameFormat Frames, double FrameRate, DebandOptions Options, BandWatch? Watch, Idle<HostFilter> Idle);
}
