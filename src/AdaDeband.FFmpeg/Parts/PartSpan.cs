namespace AdaDeband.FFmpeg;

/// <summary>Which time of its source a part covers, and where the frames on both of its edges turned out to be.</summary>
internal sealed class PartSpan
{
    /// <param name="cursor">The source, at the first picture of the whole job. It may be read on.</param>
    /// <param name="location">Where the source is.</param>
    /// <param name="options">How it is read.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public PartSpan(InputCursor cursor, Location location, FFmpegInputOptions options, CancellationToken cancellation)
    {
        (Segment, Options) = (options.Segment!, options);
        var whole = Excerpt.Of(options);
        (Path, Source) = (Disk.FullPath(location.Path!), SourceIdentity.Of(location.Address));
        long first = Libav.Rescale(cursor.Picture.Pts, cursor.Demuxer.Video.TimeBase, Libav.Microseconds);
        long start = Math.Max(first, whole.Start ?? first);
        long stated = cursor is { HasOwnTimes: true, Demuxer.DeclaredEndInMicroseconds: { } declared } && declared > start
            ? declared
            : MeasureEnd(cursor, cancellation);
        long length = Math.Max(0, Math.Min(stated, whole.End ?? stated) - start);

        // The first and the last are open-ended, so a wrong length makes the parts unequal, but loses no frame.
        Time = new(
            Segment.Number == 1 ? whole.Start : Edge(Segment.Number - 1),
            Segment.Number == Segment.Count ? whole.End : Edge(Segment.Number));
        long Edge(int number) => start + (long)((Int128)length * number / Segment.Count);
    }

    public Segment Segment { get; }
    public FFmpegInputOptions Options { get; }
    public string Path { get; }
    public SourceIdentity Source { get; }

    /// <summary>The time that the part covers.</summary>
    public Excerpt Time { get; }

    /// <summary>
    /// The time of the first frame from the part's start on, in or after it. Null where the source has none.
    /// </summary>
    public long? FirstFrame { get; set; }

    /// <summary>The time of the first frame after the part. Null where the source has none.</summary>
    public long? NextFrame { get; set; }

    /// <exception cref="MediaOptionException">The options ask for a part that cannot be exact.</exception>
    public static void Validate(Location location, FFmpegInputOptions options)
    {
        if (options.Segment is not { } segment) return;
        if (segment.Number < 1 || segment.Number > segment.Count)
            throw new MediaOptionException($"There is no segment {segment}; give K/N with K from 1 to N.");
        if (options.FrameLimit is not null)
            throw new MediaOptionException("--segment divides time, and so cannot go with -frames:v; use -t.");
        if (location.Path is null || (Disk.IsFile(location.Path) && SourceIdentity.LengthOf(location.Path) == 0))
            throw new MediaOptionException("--segment needs a file that it can seek in; save the input as one first.");
    }

    // Counts packets, which is far quicker than decoding them.
    private static long MeasureEnd(InputCursor cursor, CancellationToken cancellation)
    {
        while (cursor.Demuxer.Read(cancellation) is { } packet) packet.Dispose();
        return cursor.HasOwnTimes
            ? cursor.Demuxer.Damage.Time
            : Libav.Rescale(cursor.Demuxer.VideoPacketCount, cursor.FrameRate.Invert(), Libav.Microseconds);
    }
}
