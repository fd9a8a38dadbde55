namespace AdaDeband.Cli;

/// <summary>What the ffmpeg-style part of a command line asks for.</summary>
internal sealed record Transcode(InputRequest Input, OutputRequest Output)
{
    public Overwriting Overwriting { get; private init; }

    /// <summary>Whether <c>-n</c> forbids it even for what an interrupted run has left.</summary>
    public bool KeepsEveryFile { get; private init; }

    public Verbosity Verbosity { get; private init; }

    /// <summary>Whether there is a progress bar and a summary; null leaves that to the verbosity.</summary>
    public bool? ShowsStatistics { get; private init; }

    /// <summary>Where <c>-progress</c> writes.</summary>
    public string? ProgressPath { get; private init; }

    public TimeSpan ProgressPeriod { get; private init; }

    /// <summary>The same, for an output whose files are the remains of an earlier attempt.</summary>
    public Transcode OverRemains() => KeepsEveryFile ? this : this with { Overwriting = Overwriting.Always };

    /// <param name="line">The sorted arguments.</param>
    /// <param name="threads">The codecs' threads, unless <c>-threads</c> names others.</param>
    /// <param name="files">The input and the output, instead of those that the line names.</param>
    /// <exception cref="UsageException">An option is wrong, or not offered.</exception>
    public static Transcode Read(CommandLine line, int? threads, (string Input, string Output)? files = null)
    {
        var (inputPath, outputPath, input, output) = files is var (from, to) ? line.Divide(from, to) : line.Divide();
        FFmpegOption? Global(params ReadOnlySpan<string> names) =>
            input.Take(names) is var first && output.Take(names) is { } last ? last : first;

        // These ask for what we do anyway, or tune parts of the ffmpeg program that we do not have.
        Global("hide_banner", "stdin", "dn", "noautorotate", "autoscale", "noautoscale", "accurate_seek", "noaccurate_seek",
            "ignore_unknown", "fps_mode", "max_muxing_queue_size", "thread_queue_size", "filter_threads");
        bool yes = Global("y") is not null, no = Global("n") is not null, mayAsk = Global("nostdin") is null;
        if (yes && no) throw new UsageException("-y and -n contradict each other; give one of them.");
        Verbosity verbosity = Global("loglevel") is { } level ? ToVerbosity(level) : Verbosity.Info;
        FFmpegOption? statistics = Global("stats", "nostats"), progress = Global("progress"), period = Global("stats_period");
        var (hasAudio, hasSubtitles) = ReadMaps(output.TakeAll("map"));
        OutputRequest wanted = new(MediaName.Resolve(outputPath, FileAccess.Write))
        {
            HasPlainName = files is not null,
            NoAudio = Global("an") is not null || !hasAudio,
            NoSubtitles = Global("sn") is not null || !hasSubtitles,
        };
        InputRequest source = new(MediaName.Resolve(inputPath, FileAccess.Read))
        {
            IsPaced = Global("re") is not null,
            FrameLimit = Global("frames:v")?.ToCount(),
        };

        source = ReadInput(ReadTimes(source, input, output), input, output, threads);
        return new(source, ReadOutput(wanted, output, threads))
        {
            Overwriting = yes ? Overwriting.Always : no || !mayAsk ? Overwriting.Never : Overwriting.Ask,
            KeepsEveryFile = no,
            Verbosity = verbosity,
            ShowsStatistics = statistics is null ? null : statistics.Name == "stats",
            ProgressPath = progress is null ? null : MediaName.Resolve(progress.Value, FileAccess.Write),
            ProgressPeriod = period?.ToTime() ?? TimeSpan.FromSeconds(0.5),
        };
    }

    // The output's times count from where the input's start.
    private static InputRequest ReadTimes(InputRequest request, FFmpegOptionList input, FFmpegOptionList output)
    {
        var (inputStart, inputLength) = ReadWindow(input);
        var (outputStart, outputLength) = ReadWindow(output);
        TimeSpan? rest = inputLength - outputStart, length = rest is null || outputLength < rest ? outputLength : rest;
        return request with
        {
            Start = inputStart + outputStart > TimeSpan.Zero ? inputStart + outputStart : null,
            Duration = length <= TimeSpan.Zero
                ? throw new UsageException("-ss, -t and -to leave no time to read; the end must come after the start.")
                : length,
        };
    }

    private static (TimeSpan Start, TimeSpan? Length) ReadWindow(FFmpegOptionList options)
    {
        TimeSpan start = options.Take("ss")?.ToTime() ?? TimeSpan.Zero;
        TimeSpan? end = options.Take("to")?.ToTime();
        return (start, options.Take("t")?.ToTime() ?? end - start);
    }

    private static InputRequest ReadInput(InputRequest request, FFmpegOptionList input, FFmpegOptionList output, int? threads)
    {
        request = request with
        {
            Format = input.Take("f")?.Value,
            Size = input.Take("s", "video_size")?.ToSize(),
            FrameRate = input.Take("r", "framerate")?.ToRate(),
            PixelFormat = input.Take("pix_fmt", "pixel_format")?.Value,
            Threads = ToThreads(input.Take("threads"), threads),
            Options = input.Rest,
        };

        // Raw video has no size or rate of its own, so one that is named anywhere is meant for it.
        return !request.IsRaw ? request : request with
        {
            Size = request.Size ?? output.Take("s", "video_size")?.ToSize(),
            FrameRate = request.FrameRate ?? output.Take("r", "framerate")?.ToRate(),
        };
    }

    private static OutputRequest ReadOutput(OutputRequest request, FFmpegOptionList output, int? threads)
    {
        foreach (FFmpegOption codec in output.TakeAll("c", "c:v", "c:a", "c:s"))
        {
            request = codec.Name switch
            {
                "c:a" => request with { AudioCodec = codec.Value },
                "c:s" => request with { SubtitleCodec = codec.Value },
                "c" when codec.Value == "copy" =>
                    request with { VideoCodec = "copy", AudioCodec = "copy", SubtitleCodec = "copy" },
                _ => request with { VideoCodec = codec.Value },
            };
        }

        if (request.VideoCodec == "copy")
            throw new UsageException("Copied video cannot be debanded; use -c:a copy, or add an encoder, as in -c:v libx264.");
        if (output.Rest.FirstOrDefault(option => option.Name.StartsWith("c:", StringComparison.Ordinal)) is { } single)
            throw NotOffered.Refuse($"A codec for one stream (-{single.Typed})");
        return request with
        {
            Format = output.Take("f")?.Value,
            PixelFormat = output.Take("pix_fmt")?.Value,
            Size = output.Take("s")?.ToSize(),
            FrameRate = output.Take("r")?.ToRate(),
            Threads = ToThreads(output.Take("threads"), threads),
            Options = output.Rest,
        };
    }

    // Whole kinds of stream can be chosen, but not single ones.
    private static (bool Audio, bool Subtitles) ReadMaps(List<FFmpegOption> maps)
    {
        bool audio = maps.Count == 0, subtitles = audio;
        foreach (FFmpegOption map in maps)
        {
            (audio, subtitles) = map.Value.TrimEnd('?') switch
            {
                "0" => (true, true),
                "0:v" or "0:V" or "0:v:0" or "0:t" or "-0:d" => (audio, subtitles),
                "0:a" => (true, subtitles),
                "0:s" => (audio, true),
                "-0:a" => (false, subtitles),
                "-0:s" => (audio, false),
                _ => throw NotOffered.Refuse($"Choosing single streams (-map {map.Value})"),
            };
        }

        return (audio, subtitles);
    }

    private static int? ToThreads(FFmpegOption? option, int? otherwise) =>
        option is null ? otherwise : option.Value is "0" or "auto" ? null : option.ToCount();

    // The level may follow flags, as in repeat+level+warning.
    private static Verbosity ToVerbosity(FFmpegOption option) => option.Value.Split('+')[^1] switch
    {
        "quiet" => Verbosity.Quiet,
        "panic" or "fatal" or "error" => Verbosity.Error,
        "warning" => Verbosity.Warning,
        "info" or "repeat" or "level" => Verbosity.Info,
        "verbose" => Verbosity.Verbose,
        "debug" or "trace" => Verbosity.Debug,
        var text when int.TryParse(text, out int number) =>
            number < 0 ? Verbosity.Quiet : (Verbosity)Math.Clamp(number / 8 * 8, (int)Verbosity.Error, (int)Verbosity.Debug),
        _ => throw option.Refuse("quiet, error, warning, info, verbose or debug"),
    };
}
