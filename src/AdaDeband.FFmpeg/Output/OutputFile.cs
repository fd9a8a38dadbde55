namespace AdaDeband.FFmpeg;

/// <summary>
/// An output with its header written: one encoded video, and all of an input's other contents that it can hold.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly OutputTarget _target;
    private readonly Muxer _muxer;
    private readonly IReadOnlyList<Track> _tracks;

    // By the input's stream index.
    private readonly Route?[] _routes;
    private readonly LabelWriter? _labels;
    private readonly Animation? _animation;
    private readonly Rational _videoTimeBase;
    private int _videoIndex;

    public OutputFile(
        OutputTarget target, Track video, string encoderName, UserOptions user, Contents contents, CancellationToken cancellation)
    {
        (_target, _tracks, _routes) = (target, contents.Tracks, new Route?[contents.Tracks.Count]);
        _videoTimeBase = video.TimeBase;
        if (contents.Video.PictureHeader is { } header && new PictureAbilities(target.Format, video.Codec.Name).IsPictureFiles)
            _labels = new(header.Labels, video.Codec.Name, video.Parameters.PixelAspect);
        _muxer = new(target) { Cancellation = cancellation };
        try
        {
            var (plan, tags) = (new StreamPlan(target, video, user), new OutputTags(target, user));
            AddStreams(video, contents, plan, tags);
            if (tags.KeepsChapters) AddChapters(contents.Chapters, plan);
            bool hasCover = _routes.Any(route => route?.Track.Picture is not null);
            plan.LeftOut.AddRange(tags.Write(_muxer.Context, contents.Tags, hasCover).Select(name => $"the tag {name}"));
            plan.LeftOut.AddRange(tags.Labels.Lost);
            tags.KeepColour(_muxer.Context, video);
            _animation = Animation.For(target, _muxer.Context.Options, user, contents.Video.PictureHeader?.Plays);
            _muxer.Start(user, encoderName);
            foreach (Route? route in _routes) route?.Begin();
            if (plan.LeftOut.Count > 0)
            {
                target.Options.Warn?.Invoke(Libav.Printable(
                    $"Left out, as the {target.Format.Name} format has no form for it: {string.Join(", ", plan.LeftOut)}."));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void WriteVideo(NativePacket packet, CancellationToken cancellation)
    {
        _muxer.Cancellation = cancellation;
        _labels?.AddTo(packet);
        _animation?.Note(packet, _videoTimeBase);
        _muxer.Write(_videoIndex, packet);
    }

    /// <summary>Writes a packet of one of the input's other streams, if that stream is kept.</summary>
    public void WriteOther(NativePacket packet, CancellationToken cancellation)
    {
        _muxer.Cancellation = cancellation;
        if (packet.StreamIndex < _routes.Length) _routes[packet.StreamIndex]?.Write(packet);
    }

    /// <inheritdoc cref="Muxer.Complete"/>
    /// <exception cref="DamagedInputException">Some packets of another stream were damaged. The output is whole.</exception>
    public void Complete(CancellationToken cancellation, Action<string>? beforeNaming = null)
    {
        _muxer.Cancellation = cancellation;
        foreach (Route? route in _routes) route?.End();
        _animation?.End();
        _muxer.Complete(beforeNaming);
        if (_target.Options.IsLive || Array.Find(_routes, route => route?.DamagedAt is not null) is not { } damaged) return;

        Track input = _tracks[damaged.Track.Index];
        long time = Libav.Rescale(damaged.DamagedAt!.Value, input.TimeBase, Libav.Microseconds);
        var damage = new DamageReport("The input") { Time = time };
        damage.Add($"a packet of {input} cannot be read");
        damage.ThrowIfAny();
    }

    public void Dispose()
    {
        _muxer.Dispose();
        foreach (Route? route in _routes) route?.Dispose();
    }

    private void AddStreams(Track video, Contents contents, StreamPlan plan, OutputTags tags)
    {
        // The debanded video is v:0 wherever it stands. Matroska wants attachments after all other streams.
        Dictionary<char, int> counts = new() { ['v'] = 1 };
        foreach (Track track in contents.Tracks.OrderBy(track => StreamSlot.KindOf(track) == 'd'))
        {
            if (track == contents.Video)
            {
                _videoIndex = _muxer.Add(tags.Apply(video.InPlaceOf(track), StreamSlot.Video));
                continue;
            }

            char kind = StreamSlot.KindOf(track);
            var slot = new StreamSlot(kind, counts.GetValueOrDefault(kind));
            if (plan.For(track, slot, contents) is not { } route) continue;
            _routes[track.Index] = route;
            route.Connect(_muxer, _muxer.Add(tags.Apply(route.Track, slot)));
            counts[kind] = slot.Ordinal + 1;
        }
    }

    private void AddChapters(IReadOnlyList<Chapter> chapters, StreamPlan plan)
    {
        if (!plan.HoldsChapters && chapters.Count > 0) plan.LeftOut.Add("the chapters");
        foreach (Chapter chapter in plan.HoldsChapters ? chapters : []) _muxer.Context.AddChapter(chapter);
    }
}
