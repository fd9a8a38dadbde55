namespace AdaDeband.Streaming;

/// <summary>Reads YUV4MPEG2 of 8 to 16 bits. A frame is returned as soon as its last byte is there.</summary>
public sealed class Y4mSource : UncompressedSource
{
    private readonly ColorRange? _range;
    private FieldOrder _streamFieldOrder;
    private bool _hadShortRows, _watchesRate;

    /// <summary>Reads the header of a stream, which it leaves open.</summary>
    /// <exception cref="MediaException">The stream is not Y4M, or its header is wrong or beyond the limits.</exception>
    public Y4mSource(Stream stream, CancellationToken cancellation = default)
        : this(new LookaheadStream(stream, "the input"), ownsInput: false, frameRate: null, range: null, cancellation)
    {
    }

    /// <summary>A rate or a range that is given overrules that of every header.</summary>
    internal Y4mSource(
        LookaheadStream input, bool ownsInput, Rational? frameRate, ColorRange? range, CancellationToken cancellation)
        : base(input, ownsInput, ReadHeader(input, frameRate, range, cancellation), Marker.Length + 1) =>
        (_streamFieldOrder, _watchesRate, _range) = (FieldOrder, frameRate is null, range);

    private protected override bool HasExactSize => !ShortChromaRows.CanAffect(Format);

    private protected override string CutRemedy => "check the program that wrote it.";

    private static ReadOnlySpan<byte> Marker => "FRAME"u8;

    /// <summary>Opens a file or a pipe, or stdin for <c>-</c>, and reads its header.</summary>
    /// <exception cref="MediaException">The file cannot be read, is not Y4M, or has a header that is wrong.</exception>
    public static Y4mSource Open(string path, CancellationToken cancellation = default) =>
        Open(path, input => new Y4mSource(input, ownsInput: true, frameRate: null, range: null, cancellation), cancellation);

    /// <summary>Whether the input is for this reader, if only to say what is wrong with it.</summary>
    internal static bool Recognises(LookaheadStream input, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> start = input.Peek(Y4mHeader.Signature.Length, cancellation);
        return start.StartsWith(Y4mHeader.Signature) || Y4mHeader.Signature.StartsWith(start)
            || TextEncodingOf(start) is not null;
    }

    private protected override bool ReachSamples(CancellationToken cancellation)
    {
        ReadOnlySpan<byte> line = Input.PeekLine(Y4mHeader.MaxLength + 1, cancellation);
        for (; line.StartsWith(Y4mHeader.Signature); line = Input.PeekLine(Y4mHeader.MaxLength + 1, cancellation))
            FollowNewHeader(cancellation);
        if (line.IsEmpty) return _hadShortRows ? throw Damage(ShortChromaRows.Explain(Input.Name)) : false;
        if (!line.StartsWith(Marker) || line[^1] != '\n') throw MissingMarker(line);

        FieldOrder = FieldOrderOf(line) ?? _streamFieldOrder;
        Input.Advance(line.Length);
        return true;
    }

    private protected override int ReadSamples(PooledFrame frame, CancellationToken cancellation)
    {
        if (HasExactSize) return base.ReadSamples(frame, cancellation);

        int filled = Input.Fill(frame.Bytes[..^ShortChromaRows.MissingBytes(Format)], cancellation);
        if (filled + ShortChromaRows.MissingBytes(Format) < frame.Bytes.Length) return filled;

        // A whole frame has at least two more bytes, so this never waits for the frame after it.
        ReadOnlySpan<byte> next = Input.Peek(2, cancellation);
        if (next.StartsWith(Marker[..2]) && ShortChromaRows.MissingBytes(Format) >= Marker.Length)
            next = Input.Peek(Marker.Length, cancellation);
        if (!next.IsEmpty && !next.StartsWith(Marker)) return filled + Input.Fill(frame.Bytes[filled..], cancellation);

        ShortChromaRows.Mend(frame);
        _hadShortRows = true;
        return frame.Bytes.Length;
    }

    private static VideoInfo ReadHeader(
        LookaheadStream input, Rational? frameRate, ColorRange? range, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> start = input.Peek(Y4mHeader.Signature.Length, cancellation);
        if (start.IsEmpty) throw new MediaException($"{input.Name} is empty; check the program that should have written it.");
        if (TextEncodingOf(start) is { } encoding)
        {
            throw new MediaException(
                $"{input.Name} is Y4M that was re-encoded as {encoding} text, as Windows PowerShell 5 does with > and |; " +
                "make it again in cmd.exe or PowerShell 7.4, or let the program write the file itself.");
        }

        if (!start.StartsWith(Y4mHeader.Signature) && !Y4mHeader.Signature.StartsWith(start))
            throw new MediaException($"{input.Name} is not Y4M: it does not start with YUV4MPEG2; check its format.");

        ReadOnlySpan<byte> line = input.PeekLine(Y4mHeader.MaxLength + 1, cancellation);
        if (line[^1] != '\n')
        {
            throw new MediaException(line.Length > Y4mHeader.MaxLength
                ? $"The Y4M header of {input.Name} is longer than the limit of {Y4mHeader.MaxLength} bytes; remove its X tags."
                : $"The Y4M header of {input.Name} is cut short at byte {line.Length}; check the program that wrote it.");
        }

        VideoInfo video = Y4mHeader.Parse(line, input.Name);
        input.Advance(line.Length);
        return video with { FrameRate = frameRate ?? video.FrameRate, Range = range ?? video.Range };
    }

    private static string? TextEncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, (byte)'Y', 0, (byte)'U', 0, ..] or [0xFE, 0xFF, 0, (byte)'Y', 0, (byte)'U', ..] => "UTF-16",
        [0xEF, 0xBB, 0xBF, (byte)'Y', (byte)'U', (byte)'V', ..] => "UTF-8",
        _ => null,
    };

    // In a stream of mixed frames, each has a tag such as Itip: which field is first, then i if the fields differ in time.
    private static FieldOrder? FieldOrderOf(ReadOnlySpan<byte> line) => line[Math.Max(0, line.IndexOf(" I"u8))..] switch
    {
        [_, (byte)'I', (byte)'t' or (byte)'T', (byte)'i', ..] => FieldOrder.TopFirst,
        [_, (byte)'I', (byte)'b' or (byte)'B', (byte)'i', ..] => FieldOrder.BottomFirst,
        _ => null,
    };

    // Files that were joined with cat have a header each.
    private void FollowNewHeader(CancellationToken cancellation)
    {
        try
        {
            VideoInfo video = ReadHeader(Input, frameRate: null, _range, cancellation);
            (Format, _streamFieldOrder, Range, PixelAspect) = (video.Format, video.FieldOrder, video.Range, video.PixelAspect);
            if (!_watchesRate || Math.Abs(video.FrameRate.ToDouble() / Info.FrameRate.ToDouble() - 1) < 1e-6) return;
            _watchesRate = false;
            Warn?.Invoke(
                $"The frame rate changes to {video.FrameRate} after frame {Count}, and all is played at {Info.FrameRate}; " +
                "deband the pieces one by one.");
        }
        catch (MediaException error) when (error.InnerException is null)
        {
            throw Damage($"A new header at byte {Input.Position}, after frame {Count}, is wrong. {error.Message}");
        }
    }

    private DamagedInputException MissingMarker(ReadOnlySpan<byte> line) => Damage(
        Marker.StartsWith(line) || line.StartsWith(Marker)
            ? $"{Input.Name} is cut short or damaged at byte {Input.Position}: the FRAME line of frame {Count + 1} has no end; " +
                CutRemedy
            : $"{Input.Name} has no FRAME marker at byte {Input.Position}, where frame {Count + 1} should start: it is " +
                $"damaged, or its frames are not of the size that its header says ({PixelFormatName.Describe(Format)}); " +
                CutRemedy);
}
