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
    private const double SamplingShare = 0.4;

    // The page chooses these, or they concern only the preview.
    private static readonly string[] NotPassedOn = ["ss", "t", "to", "frames:v", "y", "n", "pix_fmt"];

    private readonly FilterOptions _filter = new();
    private readonly CommandContext _context;

    private readonly Command _command = new(
        Name,
        "Finds the most banded scenes, and writes a page that shows them before and after. -ss and -t choose a part of the " +
        "input, options such as -c:v and -crf the encoder to try, and -y lets the page replace any file.");

    private PreviewCommand(CommandContext context)
    {
        _context = context;
        foreach (Option option in _filter.WithoutDepth.Where(option => option.Name != "--show")) _command.Add(option);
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

    /// <summary>The command for the whole input, with the options that were given here.</summary>
    private static List<string> NextArguments(CommandLine line, string path, bool isPhoto)
    {
        bool isUrl = MediaName.IsUrl(path);
        string input = isUrl ? path : Disk.FullPath(path), extension = Path.GetExtension(path).ToLowerInvariant();
        extension = isPhoto ? ".png" : extension is ".mp4" or ".mov" && !isUrl ? extension : ".mkv";
        var (_, _, before, after) = line.Divide();
        return
        [
            .. line.OwnOptions.Chunk(2).Where(pair => pair[0] is not ("--planes" or "--strength")).SelectMany(pair => pair),
            .. Words(before, kept: "pix_fmt"), "-i", input, .. Words(after, kept: ""),
            isUrl ? $"debanded{extension}" : $"{Path.ChangeExtension(input, null)}-debanded{extension}",
        ];

        static IEnumerable<string> Words(FFmpegOptionList options, string kept) => options.Rest
            .Where(option => option.Name == kept || !NotPassedOn.Contains(option.Name))
            .SelectMany(option => new[] { $"-{option.Typed}", option.Value }[..(FFmpegOption.TakesValue(option.Typed) ? 2 : 1)]);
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

        using var input = Input.Open(job.Input, _context);
        var guard = new OverwriteGuard(job.Overwriting, _context);
        guard.Protect(input.Reads);
        string verdict;
        using (var page = new Page(job.Output.Path, Name, guard, _context))
        using (var bar = _context.Terminal.Shows(Verbosity.Info) ? ProgressBar.OnTerminal(_context.Terminal) : null)
            verdict = Write(page, input, job, _filter.Read(parsed), line, bar);
        _context.Terminal.Info($"{verdict} See '{job.Output.Path}'.");
        Open(job.Output.Path);
    }

    private string Write(Page page, Input input, Transcode job, PipelineOptions options, CommandLine line, ProgressBar? bar)
    {
        var gauge = new BandingGauge();
        var sampler = new FilmSampler(job.Input, gauge, _context, done => bar?.Report(SamplingShare * done, "seeking bands"));
        List<Sample> samples = sampler.Run(input), worst = Scenes.MostBanded(samples);
        if (sampler.Shortfall is { } shortfall) _context.Terminal.Warn(shortfall);

        bool isPhoto = sampler.IsOneFrame;
        OutputRequest? encoder = isPhoto ? null : job.Output with { Format = null, PixelFormat = null };
        bool suggestsColour = options.Filter.Planes == DebandPlanes.Yuv || samples.Exists(sample => sample.IsInColour);
        var plan = new PreviewPlan(options, encoder, Look.Of(input), input.Info.Format, suggestsColour);
        var study = new SceneStudy(plan, gauge, page, _context.WithoutWarnings());
        List<(Sample Sample, string Html)> scenes = [];
        foreach (Sample scene in worst)
        {
            bar?.Report(SamplingShare + (1 - SamplingShare) * scenes.Count / worst.Count, "trying the filter");
            string heading = isPhoto ? "The picture" : $"At {Figures.Clock(scene.Time)}";
            string html = study.ToHtml(scene, PreviewPage.IdOf(scene), heading);
            if (scenes.Count > 0 && scenes.Sum(earlier => earlier.Html.Length) + html.Length > MostBytesOfScenes) break;
            scenes.Add((scene, html));
        }

        new PreviewPage(page, plan, samples, [.. scenes.OrderBy(scene => scene.Sample.Time)])
            .Write(job.Input.Path, study, sampler.Shortfall, NextArguments(line, job.Input.Path, isPhoto));
        return PreviewPage.Verdict(samples, isPhoto);
    }
}
