namespace AdaDeband.FFmpeg;

/// <summary>Reads the packets of all parts as one stream, with the times that their encoders gave them.</summary>
internal sealed class JoinedVideo : IDisposable
{
    private readonly NativePacket _packet = new();
    private readonly Queue<Part> _parts;
    private readonly long[] _shown;
    private readonly int _delay;
    private readonly long _firstDuration;
    private readonly Part _first;
    private Part _part;
    private InputFile _file;
    private int _index, _indexInPart;

    /// <param name="parts">The parts that have frames, in order. There is at least one.</param>
    /// <param name="cancellation">Ends the opening of the first.</param>
    public JoinedVideo(IReadOnlyList<Part> parts, CancellationToken cancellation)
    {
        long[] stored = [.. parts.SelectMany(part => part.Record.Times)];
        (_parts, _shown, _firstDuration) = (new(parts), [.. stored.Order()], parts[0].Record.Durations[0]);

        // Each part's own decoding times start too early to follow the part before, so they are made anew: every packet is
        // decoded when the frame is shown that is as many places back as any packet is ever stored late.
        _delay = stored.Select((time, place) => place - Array.BinarySearch(_shown, time)).Max();
        _first = _part = _parts.Dequeue();
        _file = _part.Open(cancellation);
        using CodecParameters parameters = ParametersOf(_file);
        Track = new(parameters.ForAnotherContainer(), _part.Record.TimeBase);

        // A decoder that probes it does not see WebM's alpha.
        if (PixelFormat.Named(_part.Record.Settings.PixelFormat) is { HasAlpha: true } format)
            Track.Parameters.PixelFormat = format;
    }

    public Track Track { get; }

    public bool IsEvenlySpaced(Rational rate) => _shown.Index().All(
        frame => Math.Abs((frame.Item - _shown[0]) * Track.TimeBase.ToDouble() * rate.ToDouble() - frame.Index) < 1);

    /// <summary>The next packet, or null at the end. It is valid until the next call.</summary>
    public NativePacket? Read(CancellationToken cancellation)
    {
        if (_indexInPart == _part.Record.Times.Count && !TryOpenNext(cancellation)) return null;
        _packet.Clear();
        if (_file.Read(_packet, cancellation) < 0)
            throw PartChecks.Refusal($"{_part} has fewer frames than it records; make it again, as .mkv.");
        (_packet.Pts, _packet.Duration) = (_part.Record.Times[_indexInPart], _part.Record.Durations[_indexInPart]);
        _packet.Dts = _index >= _delay ? _shown[_index - _delay] : _shown[0] - (_delay - _index) * _firstDuration;
        (_index, _indexInPart) = (_index + 1, _indexInPart + 1);
        return _packet;
    }

    public void Dispose()
    {
        _file.Dispose();
        _packet.Dispose();
        Track.Parameters.Dispose();
    }

    private static CodecParameters ParametersOf(InputFile file) => Track.Of(file.Context.Streams[0]).Parameters;

    private bool TryOpenNext(CancellationToken cancellation)
    {
        if (!_parts.TryDequeue(out Part? next)) return false;
        _file.Dispose();
        (_part, _file, _indexInPart) = (next, next.Open(cancellation), 0);
        using CodecParameters parameters = ParametersOf(_file);
        return parameters.ExtraData.SequenceEqual(Track.Parameters.ExtraData) ? true : throw PartChecks.Refusal(
            $"{_part} has another video header than {_first}; make all parts with one version of the encoder, in one container.");
    }
}
