namespace AdaDeband.FFmpeg;

/// <summary>Gathers a part's record while the part is written.</summary>
internal sealed class PartRecorder
{
    private readonly List<long> _times = [], _durations = [];
    private readonly PartSpan _span;
    private readonly OutputTarget _target;
    private readonly PartSettings _settings;
    private readonly Rational _timeBase;
    private readonly bool _isUpright;

    public PartRecorder(PartSpan span, OutputTarget target, VideoEncoder encoder)
    {
        (_span, _target, _timeBase, _isUpright) = (span, target, encoder.Track.TimeBase, encoder.Fit.Turns);
        _settings = PartSettings.Of(span.Options, target.Options, encoder);
        string comment = $"AdaDeband part {span.Segment} of {Path.GetFileName(span.Path)}";
        Contents = Contents.OfOnly(encoder.Track) with { Tags = new() { ["comment"] = comment } };
        if (!PartTrailer.Suits(target.Format) || target.Location.Path is null)
            target.Options.Warn?.Invoke("This part cannot be joined; for one that can, write a file such as .mkv or .mp4.");
    }

    /// <summary>What the part's container holds: the video, and a note for whoever comes across the file.</summary>
    public Contents Contents { get; }

    public void Note(NativePacket packet)
    {
        _times.Add(packet.Pts);
        _durations.Add(packet.Duration);
    }

    public void AppendTo(string path)
    {
        if (!PartTrailer.Suits(_target.Format)) return;
        try
        {
            PartTrailer.Append(path, _target.Format, Describe);
        }
        catch (IOException error)
        {
            throw new MediaException($"Cannot write {_target.Location.Name}: {error.Message}", error);
        }
    }

    private PartRecord Describe(string checksum) => new()
    {
        Version = _isUpright ? 2 : 1,
        IsUpright = _isUpright,
        Number = _span.Segment.Number,
        Count = _span.Segment.Count,
        SourcePath = _span.Path,
        Source = _span.Source,
        Settings = _settings,
        FirstFrame = _span.FirstFrame,
        NextFrame = _span.NextFrame,
        TimeBase = _timeBase,
        Times = _times,
        Durations = _durations,
        Checksum = checksum,
    };
}
