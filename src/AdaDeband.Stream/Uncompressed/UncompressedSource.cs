namespace AdaDeband.Streaming;

/// <summary>What Y4M and raw input share. Samples are read straight into pooled frames. They need no FFmpeg.</summary>
public abstract class UncompressedSource : IFrameSource
{
    private readonly bool _ownsInput;

    private protected UncompressedSource(LookaheadStream input, bool ownsInput, VideoInfo video, int markerLength)
    {
        video.Format.Validate();
        (Input, _ownsInput, Format, FieldOrder, Range) = (input, ownsInput, video.Format, video.FieldOrder, video.Range);
        Info = video with
        {
            TimeBase = video.FrameRate.Invert(),
            ExpectedFrames = input.Remaining / (video.Format.SizeInBytes + markerLength),
            IsReadByCopying = input.Remaining is not null,
        };
    }

    /// <inheritdoc/>
    public VideoInfo Info { get; }

    internal FramePool Pool { get; } = new();

    /// <summary>Takes one line for each change in mid-stream that cannot be followed.</summary>
    internal Action<string>? Warn { get; init; }

    private protected LookaheadStream Input { get; }

    /// <summary>The frames that were read or skipped.</summary>
    private protected long Count { get; private set; }

    private protected FrameFormat Format { get; set; }

    private protected FieldOrder FieldOrder { get; set; }

    private protected ColorRange Range { get; set; }

    /// <summary>That of the latest header, where there has been more than one.</summary>
    private protected Rational PixelAspect { get; set; }

    /// <summary>Whether the next frame's samples take just the bytes that their format says.</summary>
    private protected virtual bool HasExactSize => true;

    /// <inheritdoc/>
    public MediaItem? Read(CancellationToken cancellation) => ReachSamples(cancellation) ? ReadFrame(cancellation) : null;

    /// <summary>Passes over frames, by seeking where the input can. Later frames keep their timestamps.</summary>
    /// <exception cref="MediaException">The input is damaged or cannot be read.</exception>
    public void Skip(long frames, CancellationToken cancellation = default)
    {
        for (; frames > 0 && ReachSamples(cancellation); frames--)
        {
            if (HasExactSize && Input.Remaining >= Format.SizeInBytes)
            {
                Input.Seek(Format.SizeInBytes, SeekOrigin.Current);
                Count++;
            }
            else
            {
                ReadFrame(cancellation).Dispose();
            }
        }
    }

    /// <summary>Closes a file that the source opened. A caller's stream stays open.</summary>
    public void Dispose()
    {
        if (_ownsInput) Input.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Opens a path and makes a source of it, and closes it again if that fails.</summary>
    private protected static T Open<T>(string path, Func<LookaheadStream, T> create, CancellationToken cancellation)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var input = LookaheadStream.Open(path, cancellation);
        try
        {
            return create(input);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    private protected static DamagedInputException Damage(string message) =>
        new($"{message} The output holds all that could be read.");

    /// <summary>Reads up to the next frame's first sample. False marks the end.</summary>
    private protected abstract bool ReachSamples(CancellationToken cancellation);

    /// <summary>Fills the frame, and returns how many of its bytes that did.</summary>
    private protected virtual int ReadSamples(PooledFrame frame, CancellationToken cancellation) =>
        Input.Fill(frame.Bytes, cancellation);

    /// <summary>What to do about a frame that is cut short.</summary>
    private protected abstract string CutRemedy { get; }

    private PooledFrame ReadFrame(CancellationToken cancellation)
    {
        // A few bytes that claim to be a huge frame are refused before they cost its memory.
        long half = Format.SizeInBytes / 2;
        int sample = (int)Math.Min(half, LookaheadStream.Capacity), atHand = Input.Peek(sample, cancellation).Length;
        if (atHand < sample) throw Cut(atHand, Input.Position + atHand);
        if (Count == 0 && Input.Remaining is { } left && left < half) throw Cut(left, Input.Length);

        PooledFrame frame = Pool.Rent(Format);
        try
        {
            int filled = ReadSamples(frame, cancellation);
            if (filled < Format.SizeInBytes) throw Cut(filled, Input.Position);
            frame.Labels = (Count++, 1, FieldOrder, Range, PixelAspect, IsLinear: false);
            return frame;
        }
        catch
        {
            frame.Dispose();
            throw;
        }
    }

    private DamagedInputException Cut(long bytes, long end) => Damage(
        $"{Input.Name} is cut short at byte {end}: frame {Count + 1} is truncated to {bytes} of its " +
        $"{Format.SizeInBytes} bytes; {CutRemedy}");
}
