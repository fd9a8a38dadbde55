using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary><c>adadeband [options] INPUT OUTPUT</c>.</summary>
internal static class DebandCommand
{
    /// <summary>Every option with two dashes.</summary>
    public static IList<Option> Options => Gather(new(), new(), new(), Batch.CreateOption()).Options;

    public static int Run(string[] arguments, CommandContext context)
    {
        try
        {
            return Execute(arguments, context);
        }
        catch (UsageException refusal) when (refusal.WorksInsideFFmpeg)
        {
            string shader = OperatingSystem.IsLinux() ? "" : $"; or, if ffmpeg has libplacebo, {ShaderCommand.InFFmpeg}";
            throw new UsageException($"{refusal.Message}; for that, {NotOffered.Remedy(arguments, Options)}{shader}");
        }
    }

    private static int Execute(string[] arguments, CommandContext context)
    {
        WarmUp.Begin();
        context.Terminal.Secrets.Learn(arguments);
        var (filterOptions, serviceOptions, part) = (new FilterOptions(), new ServiceOptions(), new PartOption());
        Option<string> outputFolder = Batch.CreateOption();
        Command command = Gather(filterOptions, serviceOptions, part, outputFolder);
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
        if (batch is not null && (service is not null || transcode.Input.Part is not null))
            throw new UsageException("--output-dir cannot go with --live or --segment; give one of them.");
        if (service is not null)
        {
            return transcode.Input.Part is null
                ? LiveCommand.Run(transcode, service, context)
                : throw new UsageException("--segment divides a file, and so cannot go with --live; give one of them.");
        }

        if (batch is null) Deband(transcode, options, context, null);
        return batch?.Run(
            (input, output, progress) =>
            {
                Transcode job = Read((input, output));
                Deband(UnfinishedPlaylist.Is(output) ? job.OverRemains() : job, options, context, progress);
            },
            transcode.Overwriting == Overwriting.Always,
            transcode.ShowsStatistics ?? context.Terminal.Shows(Verbosity.Info)) ?? 0;

        Transcode Read((string, string)? files)
        {
            var job = Transcode.Read(line, parsed.GetValue(filterOptions.Threads), files);
            RefuseTwoDepths(options, job.Output);
            NamedEncoder? next = filterOptions.Given(parsed).Read().Encoder;
            OutputRequest output = job.Output with { AllowsFilmGrain = options.Filter.LeavesGrainOpen, NextEncoder = next };
            return part.Apply(parsed, job with { Output = output }, options);
        }
    }

    private static Command Gather(FilterOptions filter, ServiceOptions service, PartOption part, Option outputFolder)
    {
        var command = new Command("adadeband");
        foreach (Option option in (Option[])[filter.Best, .. filter.All, outputFolder, .. service.All, part.Option])
            command.Add(option);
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
        using var report = new RunReport(transcode, options, ProgressFile.For(transcode, guard, context), context, whole);
        report.Finish(DebandPipeline.Run(input, output, options, report, context.Cancellation), input, output);
    }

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
