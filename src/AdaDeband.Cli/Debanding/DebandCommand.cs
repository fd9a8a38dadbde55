using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary><c>adadeband [options] INPUT OUTPUT</c>.</summary>
internal static class DebandCommand
{
    /// <summary>Every option with two dashes.</summary>
    public static IList<Option> Options => Gather(new(), new(), new(), Batch.CreateOption(), CreateEncoderOption()).Options;

    public static int Run(string[] arguments, CommandContext context)
    {
        try
        {
            return Execute(arguments, context);
        }
        catch (UsageException refusal) when (refusal.SuitsDropIn)
        {
            throw new UsageException(
                $"{refusal.Message}; for that, run the filter inside ffmpeg: {NotOffered.InsideFFmpeg(arguments, Options)}");
        }
    }

    private static int Execute(string[] arguments, CommandContext context)
    {
        WarmUp.Begin();
        context.Terminal.Secrets.Learn(arguments);
        var (filterOptions, serviceOptions, segment) = (new FilterOptions(), new ServiceOptions(), new SegmentOption());
        Option<string> outputFolder = Batch.CreateOption(), encoder = CreateEncoderOption();
        Command command = Gather(filterOptions, serviceOptions, segment, outputFolder, encoder);
        var line = new CommandLine(arguments, command.Options);
        if (line.AsksForHelp || line.AsksForVersion)
        {
            Console.Out.WriteLine(line.AsksForHelp ? HelpText.For(command.Options) : $"adadeband {Release.Version}");
            return 0;
        }

        ParseResult parsed = command.ParseOrThrow(line.OwnOptions, "adadeband --help");
        if (serviceOptions.WantsSettings(parsed, out string? settingsPath))
        {
            line.Underlay(Settings.Load(settingsPath, command.Options, context.Terminal), command.Options);
            parsed = command.ParseOrThrow(line.OwnOptions, "the settings, and adadeband --help");
        }

        Batch? batch = parsed.GetValue(outputFolder) is { } folder ? new(folder, line.Paths, context) : null;
        PipelineOptions options = filterOptions.Read(parsed);
        Transcode transcode = Read(batch?.First);
        context.Terminal.Verbosity = transcode.Verbosity;
        var service = serviceOptions.Read(parsed, options);
        if (batch is not null && (service is not null || transcode.Input.Segment is not null))
            throw new UsageException("--output-dir cannot go with --live or --segment; give one of them.");
        if (service is not null)
        {
            return transcode.Input.Segment is null
                ? LiveCommand.Run(transcode, service, context)
                : throw new UsageException("--segment divides a file, and so cannot go with --live; give one of them.");
        }

        if (batch is null) Deband(transcode, options, context, null);
        return batch?.Run(
            (input, output, progress) => Deband(Read((input, output)), options, context, progress),
            transcode.Overwriting == Overwriting.Always,
            transcode.ShowsStatistics ?? context.Terminal.Shows(Verbosity.Info)) ?? 0;

        Transcode Read((string, string)? files)
        {
            var job = Transcode.Read(line, parsed.GetValue(filterOptions.Threads), files);
            RefuseTwoDepths(options, job.Output);
            NamedEncoder? next = parsed.GetValue(encoder) is { } words ? new(words) : null;
            OutputRequest output = job.Output with { AllowsFilmGrain = LeavesGrainToUs(options.Filter), NextEncoder = next };
            return segment.Apply(parsed, job with { Output = output }, options);
        }
    }

    private static Option<string> CreateEncoderOption() => new("--encoder")
    {
        HelpName = "'NAME OPTIONS'",
        Description = "The encoder at the end of the pipe, as in 'libx264 -crf 23', so that the dither suits it.",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => result.Tokens[^1].Value,
    };

    private static Command Gather(FilterOptions filter, ServiceOptions service, SegmentOption segment, params Option[] others)
    {
        var command = new Command("adadeband");
        foreach (Option option in (Option[])[.. filter.All, .. others, .. service.All, segment.Option]) command.Add(option);
        return command;
    }

    private static void Deband(
        Transcode transcode, PipelineOptions options, CommandContext context, IProgress<PipelineProgress>? whole)
    {
        using var input = Input.Open(transcode.Input, context);
        var guard = new OverwriteGuard(transcode.Overwriting, context);
        guard.Protect(input.Reads);
        using var output = Output.Create(transcode.Output with { BeforeReplacing = guard.CheckOneOfMany }, input, context);
        guard.Check(transcode.Output.Path);
        using var report = new RunReport(transcode, ProgressFile.For(transcode, guard, context), context, whole);
        report.Finish(DebandPipeline.Run(input, output, options, report, context.Cancellation), output.Description);
    }

    private static bool LeavesGrainToUs(DebandOptions filter) =>
        filter is { Method: DebandMethod.Adaptive, Strength: > 0, Dither: DitherKind.Auto, Grain: null, View: DebandView.Result };

    private static void RefuseTwoDepths(PipelineOptions options, OutputRequest output)
    {
        if (output.PixelFormat is { } name && PixelFormatName.Parse(name) is var (format, _) && options.Depth is { } depth
            && depth != format.Depth)
        {
            throw new UsageException(
                $"--depth {depth} contradicts -pix_fmt {name}, which has {format.Depth} bits; give one of them.");
        }
    }
}
