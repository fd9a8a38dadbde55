namespace AdaDeband.FFmpeg;

/// <summary>All parts of one job, each made from a <see cref="Segment"/>, and found whole.</summary>
public sealed class PartSet
{
    private readonly Part[] _parts;

    private PartSet(Part[] parts, string sourcePath) => (_parts, SourcePath) = (parts, sourcePath);

    /// <summary>The file that the parts were made from, and that the other streams, chapters and tags are taken from.</summary>
    public string SourcePath { get; }

    /// <summary>The frames of all parts.</summary>
    public long FrameCount => _parts.Sum(part => (long)part.Record.Times.Count);

    /// <inheritdoc cref="FFmpegOutputOptions.BeforeReplacing"/>
    internal Action<string>? BeforeReplacing { get; set; }

    /// <summary>Checks the parts, which may come in any order, and finds their source.</summary>
    /// <param name="paths">The parts' files.</param>
    /// <param name="sourcePath">
    /// Where the source is. By default it is where a part says, or under that name beside it or here.
    /// </param>
    /// <param name="cancellation">Ends the checking.</param>
    /// <exception cref="MediaException">
    /// A part is missing, doubled, damaged or of another job, or the source is not found.
    /// </exception>
    public static PartSet Open(IEnumerable<string> paths, string? sourcePath = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(paths);
        List<Part> given = [];
        foreach (string path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            given.Add(Part.Read(path));
        }

        Part[] parts = given.Count > 0
            ? PartChecks.Order(given)
            : throw new ArgumentException("There are no parts.", nameof(paths));
        return new(parts, FindSource(parts, sourcePath));
    }

    /// <summary>Writes the file that one run would have written, without encoding the video again.</summary>
    /// <param name="pathOrUrl">Where to write. A file takes this name only when it is whole.</param>
    /// <param name="format">The muxer's name; by default the extension tells.</param>
    /// <param name="warn">Takes one line for each thing that the output cannot keep.</param>
    /// <param name="cancellation">Stops the join, and leaves no file.</param>
    /// <exception cref="DamagedInputException">
    /// The source is damaged. The output is whole, with all that could be read.
    /// </exception>
    /// <exception cref="MediaException">The output cannot be written, or the parts' encoders differ.</exception>
    public void Join(
        string pathOrUrl, string? format = null, Action<string>? warn = null, CancellationToken cancellation = default)
    {
        PartSettings settings = _parts[0].Record.Settings;
        var target = OutputTarget.Of(
            Location.Of(pathOrUrl),
            settings.ForJoining() with { Format = format, Warn = warn, BeforeReplacing = BeforeReplacing });
        Part[] filled = Array.FindAll(_parts, part => part.Record.Times.Count > 0);
        if (filled.Length == 0) throw PartChecks.Refusal("no part has a frame; check -ss and -t.");

        using var source = FFmpegSource.Open(SourcePath, settings.ForReading(), cancellation);
        source.SkipVideo();
        using var video = new JoinedVideo(filled, cancellation);
        PictureTraits traits = filled[0].Record.IsUpright ? source.Traits.Upright() : source.Traits;
        Track track = video.Track with { FrameRate = source.Info.FrameRate, SideData = traits.SideData };
        if (target.Format.CountsEverything && !video.IsEvenlySpaced(source.Info.FrameRate))
            warn?.Invoke($"The frame rate is variable, which {target.Format.Name} cannot keep; join into .mkv or .mp4.");
        using var file =
            new OutputFile(target, track, settings.Encoder, new(target.Options.Options), source.Contents, cancellation);
        DamagedInputException? damage = Interleave(video, source, file, cancellation);
        file.Complete(cancellation);
        if (damage is not null) throw damage;
    }

    private static string FindSource(Part[] parts, string? given)
    {
        IEnumerable<string> places = given is not null ? [given] : parts.SelectMany(part =>
        {
            // The part may be from a system with the other kind of slash.
            string name = part.Record.SourcePath.Split('/', '\\')[^1];
            return (string[])[part.Record.SourcePath, Path.Join(Path.GetDirectoryName(part.Location.Address), name), name];
        });
        SourceIdentity wanted = parts[0].Record.Source;
        return places.Distinct().FirstOrDefault(wanted.IsThatOf) ?? throw PartChecks.Refusal(
            $"'{Libav.Printable(given ?? parts[0].Record.SourcePath)}' is missing, or is not the parts' source. " +
            "Sound, subtitles and chapters come from there; name it with --source.");
    }

    private static DamagedInputException? Interleave(
        JoinedVideo video, FFmpegSource source, OutputFile file, CancellationToken cancellation)
    {
        NativePacket? next = video.Read(cancellation);
        DamagedInputException? damage = null;
        try
        {
            while (source.Read(cancellation) is Packet other)
            {
                using (other)
                {
                    Rational timeBase = source.Contents.Tracks[other.Native.StreamIndex].TimeBase;
                    WriteVideoUpTo(Libav.Rescale(other.Native.Time, timeBase, video.Track.TimeBase));
                    file.WriteOther(other.Native, cancellation);
                }
            }
        }
        catch (DamagedInputException error)
        {
            damage = error;
        }

        WriteVideoUpTo(long.MaxValue);
        return damage;

        void WriteVideoUpTo(long time)
        {
            for (; next is not null && next.Dts <= time; next = video.Read(cancellation)) file.WriteVideo(next, cancellation);
        }
    }
}
