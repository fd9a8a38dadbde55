using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace AdaDeband.Cli;

/// <summary><c>adadeband preview</c>: whether a film has banding, where, and what the filter would do.</summary>
internal sealed class PreviewCommand
{
    public const string Name = "preview", Usage = "[options] INPUT [PAGE.html]";

    private const int MostBytesOfScenes = 39_000_000;

    // Of the time, about so much goes to sampling, and the rest to the scenes.
    private const double SamplingShare = 0.2;

    private readonly FilterOptions _filter = new();
    private readonly CommandContext _context;

    private readonly Command _command = new(
        Name,
        "Tells whether banding can be seen, and writes a page that shows it before and after. -ss and -t choose a part of the " +
        "input, options such as -c:v and -crf the encoder to try, and -y lets the page replace any file.");

    private PreviewCommand(CommandContext context)
    {
        _context = context;
        foreach (Option option in _filter.WithoutDepth.Where(option => option.Name != "--show").Prepend(_filter.Best))
            _command.Add(option);
    }

    public static Command Describe(CommandContext context) => new PreviewCommand(context)._command;

    public static int Run(string[] arguments, CommandContext context)
    {
        context.Terminal.Secrets.Learn(arguments);
        var preview = new PreviewCommand(context);
        var line = new CommandLine(arguments, preview._command.Options);
        if (line.AsksForHelp) Console.Out.WriteLine(HelpText.For($"adadeband {Name} {Usage}", preview._command));
        else preview.Execute(line);
        return 0;
    }

    private static void Open(string page)
    {
        // Without a desktop, xdg-open would start a browser in this terminal.
        bool hasDesktop = !OperatingSystem.IsLinux() || Environment.GetEnvironmentVariable("DISPLAY") is [_, ..]
            || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") is [_, ..];
        if (!hasDesktop || Console.IsErrorRedirected || Console.IsOutputRedirected) return;
        try
        {
            Process.Start(new ProcessStartInfo(Disk.FullPath(page)) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The summary has named the page.
        }
    }

    private void Execute(CommandLine line)
    {
        if (line.Paths is [var only])
            line.Paths.Add(MediaName.IsUrl(only) ? "preview.html" : $"{Path.GetFileNameWithoutExtension(only)}.preview.html");
        if (line.Paths.Count != 2) throw new UsageException($"The usage is adadeband {Name} {Usage}.");
        ParseResult parsed = _command.ParseOrThrow(line.OwnOptions, $"adadeband {Name} --help");
        var job = Transcode.Read(line, parsed.GetValue(_filter.Threads));
        _context.Terminal.Verbosity = job.Verbosity;
        if (job.Input.Path == MediaFile.Standard || PendingFile.IsPipeOrDevice(job.Input.Path))
            throw new UsageException("A preview needs a file that it can seek in; save the input as one first.");
        if (job.Output.Path == MediaFile.Standard || MediaName.IsContainer(job.Output.Path))
            throw new UsageException("A preview is a page; name a file that ends in .html, or none.");

        string summary;
        using (var bar = _context.Terminal.Shows(Verbosity.Info) ? ProgressBar.OnTerminal(_context.Terminal) : null)
            summary = Write(job, _filter.Read(parsed), line, bar);
        _context.Terminal.Info($"{summary} See '{job.Output.Path}'.");
        Open(job.Output.Path);
    }

    private string Write(Transcode job, PipelineOptions options, CommandLine line, ProgressBar? bar)
    {
        using var input = Input.Open(job.Input, _context);
        var guard = new OverwriteGuard(job.Overwriting, _context);
        guard.Protect(input.Reads);
        using var page = new Page(job.Output.Path, Name, guard, _context);
        var (look, renditions) = (Look.Of(input), Renditions.Of(input, job.Input.Path));
        var sampler = new FilmSampler(job.Input, look, _context, done => bar?.Report(SamplingShare * done, "seeking bands"));
        List<Sample> samples = sampler.Run(input), worst = Scenes.MostBanded(samples);

        // Its decoder holds whole frames, which the scenes need the memory of.
        input.Dispose();
        string?[] warnings = [renditions, sampler.Shortfall];
        foreach (string warning in warnings.OfType<string>()) _context.Terminal.Warn(warning);

        var verdict = new Verdict([.. samples.Select(sample => (sample.Time, sample.Banding))], look, sampler.Coverage);
        var given = CommandDraft.From(line, job.Input.Path, options.Best, verdict.IsPhoto);
        CommandContext quiet = _context.WithoutWarnings();
        SceneStudy? study = null;
        List<(Sample Sample, string Html)> scenes = [];
        foreach (Sample sample in worst)
        {
            // The next scene is about as large as those before it.
            if (scenes.Count > 0 && scenes.Average(scene => scene.Html.Length) * (scenes.Count + 1) > MostBytesOfScenes) break;
            bar?.Report(SamplingShare + (1 - SamplingShare) * scenes.Count / worst.Count, "trying the filter");
            var shot = Shot.Of(sample, look, quiet);
            study ??= new(Recipes.For(given, verdict, shot, look), look, verdict.IsPhoto, quiet);
            scenes.Add((sample, study.Study(shot).ToHtml()));
        }

        var advice = Advice.For(verdict, study!);
        new PreviewPage(page, verdict, advice, study!, look).Write(job.Input.Path, scenes, warnings);
        return $"{verdict} {advice.Text}".TrimEnd();
    }
}
