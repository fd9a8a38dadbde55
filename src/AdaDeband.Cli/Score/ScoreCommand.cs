using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary><c>adadeband score INPUT</c>: how banded a clip is, and how close to its source.</summary>
internal sealed class ScoreCommand
{
    public const string Usage = "INPUT [--reference SOURCE] [-ss TIME] [-t TIME] [--json] [--html FILE]";

    private readonly CommandContext _context;
    private readonly Argument<string> _input = new("INPUT") { Description = "A file, a URL, or - for stdin." };

    private readonly Option<string> _reference = new("--reference")
    {
        HelpName = "SOURCE",
        Description = "A clip of the same shape and length. It is scored too, and PSNR and SSIM are measured against it.",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON instead of a table." };

    private readonly Option<string> _html = new("--html")
    {
        HelpName = "FILE",
        Description = "Also write a page with the scores over time, and the worst frames before and after.",
    };

    private readonly Option<bool> _overwrite = new("-y") { Description = "Let --html replace any file, not just a report." };
    private readonly Option<TimeSpan?> _start = Time("-ss", "Where to start, in both clips.");
    private readonly Option<TimeSpan?> _length = Time("-t", "For how long to go on.");
    private readonly Option<TimeSpan?> _end = Time("-to", "Up to where to go on.");

    // Without a reference, the page shows what these make of the input.
    private readonly FilterOptions _filter = new();

    private ScoreCommand(CommandContext context) => _context = context;

    public static Command Create(CommandContext context)
    {
        var score = new ScoreCommand(context);
        var command = new Command("score", "Tells whether a clip's banding can be seen, and scores each frame. Lower is better.")
        {
            score._input, score._reference, score._json, score._html, score._overwrite, score._start, score._length, score._end,
        };
        foreach (Option option in score._filter.WithoutDepth) command.Add(option);
        command.SetAction(score.Run);
        return command;
    }

    private static Option<TimeSpan?> Time(string name, string description) =>
        Parsing.Value(name, "TIME", description, FFmpegValues.SpellingOfTime, FFmpegValues.ParseTime);

    private static string? PathOf(string? name, FileAccess access) => name switch
    {
        null => null,
        "" => throw new UsageException("A file's name is empty; check the variables in the command."),
        ['-', '-', ..] when !Disk.IsFile(name) =>
            throw new UsageException($"There is no option {name}; see adadeband score --help."),
        _ => MediaName.Resolve(name, access),
    };

    private void Run(ParseResult arguments)
    {
        _context.Terminal.Secrets.Learn([.. arguments.Tokens.Select(token => token.Value)]);
        string inputPath = PathOf(arguments.GetValue(_input), FileAccess.Read)!;
        string? referencePath = PathOf(arguments.GetValue(_reference), FileAccess.Read);
        string? pagePath = PathOf(arguments.GetValue(_html), FileAccess.Write);
        if (inputPath == MediaFile.Standard && referencePath == MediaFile.Standard)
            throw new UsageException("The input and the reference cannot both be stdin; name a file for one of them.");
        if (pagePath == MediaFile.Standard)
            throw new UsageException("The scores go to stdout, so the page cannot; give --html the name of a file.");

        int? threads = arguments.GetValue(_filter.Threads);
        TimeSpan? start = arguments.GetValue(_start) is { Ticks: not 0 } given ? given : null;
        TimeSpan? length = arguments.GetValue(_length) ?? arguments.GetValue(_end) - (start ?? TimeSpan.Zero);
        if (length <= TimeSpan.Zero) throw new UsageException("-ss, -t and -to leave no time to score; end after the start.");
        DebandOptions filter = _filter.ReadFilter(arguments);
        var request = new InputRequest(inputPath) { Threads = threads, Start = start, Duration = length };
        using Input input = Open(request);
        using Input? reference = referencePath is null ? null : Open(request with { Path = referencePath });
        using Page? page = pagePath is null ? null : Reserve(pagePath, [input, reference], arguments.GetValue(_overwrite));
        using ReferenceFit? fit = reference is null ? null : ReferenceFit.Between(input, reference);
        string?[] warnings =
            [Renditions.Of(input, inputPath), reference is null ? null : Renditions.Of(reference, referencePath!)];
        foreach (string warning in warnings.OfType<string>()) _context.Terminal.Warn(warning);

        var (look, referenceLook) = (Look.Of(input), Look.Of(reference ?? input));
        WorstFrames? worst = page is null ? null : new(input.Info, referenceLook.Curve);
        ClipScore clip;
        using (var progress = ProgressBar.OnTerminal(_context.Terminal))
        {
            clip = new ScorePipeline(input, reference, progress)
            {
                Observer = worst is null ? null : worst.Offer,
                Curves = (look.Curve, referenceLook.Curve),
                FitReference = fit is null ? null : fit.Apply,
            }.Run(threads ?? new PipelineOptions().Threads, _context.Cancellation);
        }

        var report = ScoreReport.Of(clip, request, look);
        if (page is not null)
        {
            new ScorePage(page, (inputPath, look), referencePath is null ? null : (referencePath, referenceLook), filter)
                .Write(report, [.. worst!.Frames], [.. warnings, fit?.Note]);
        }

        bool isJson = arguments.GetValue(_json);
        Action<ScoreReport, Stream> print = isJson ? TextReports.WriteJson : TextReports.WriteTable;
        Print(output => print(report, output));
        if (fit is not null) _context.Terminal.Info(fit.Note);
        if (!isJson) _context.Terminal.Info(report.Summary);
        if (clip.Damage is not null) throw clip.Damage;
    }

    private Input Open(InputRequest request) => MediaName.IsRaw(request.Path)
        ? throw new UsageException(
            "Raw video does not state its size; pipe it in: adadeband --method none -s WxH -i in.yuv - | adadeband score -")
        : Input.Open(request, _context);

    private Page Reserve(string pagePath, Input?[] inputs, bool overwrites)
    {
        var guard = new OverwriteGuard(overwrites ? Overwriting.Always : Overwriting.Ask, _context);
        foreach (Input input in inputs.OfType<Input>()) guard.Protect(input.Reads);
        return new(pagePath, "score", guard, _context);
    }

    private void Print(Action<Stream> write)
    {
        try
        {
            using Stream stream = MediaFile.OpenWrite(MediaFile.Standard, _context.Cancellation);
            write(stream);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(MediaFile.NameOf(MediaFile.Standard, FileAccess.Write), error);
        }
    }
}
