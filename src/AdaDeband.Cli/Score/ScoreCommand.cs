using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary><c>adadeband score INPUT</c>: how banded a clip is, and how close to its source.</summary>
internal sealed class ScoreCommand
{
    public const string Usage = "INPUT [--reference SOURCE] [--json] [--html FILE]";

    private readonly CommandContext _context;
    private readonly Argument<string> _input = new("INPUT") { Description = "A file, a URL, or - for stdin." };

    private readonly Option<string> _reference = new("--reference")
    {
        HelpName = "SOURCE",
        Description = "A clip of the same size and length, against which PSNR and SSIM are measured.",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON instead of a table." };

    private readonly Option<string> _html = new("--html")
    {
        HelpName = "FILE",
        Description = "Also write a page with the scores over time, and the worst frames before and after.",
    };

    private readonly Option<bool> _overwrite = new("-y") { Description = "Let --html replace any file, not just a report." };
    private readonly Option<int?> _threads = FilterOptions.CreateThreads();

    private ScoreCommand(CommandContext context) => _context = context;

    public static Command Create(CommandContext context)
    {
        var score = new ScoreCommand(context);
        var command = new Command("score", "Scores the banding of a clip's luma with BBAND and CAMBI. Lower is better.")
        {
            score._input, score._reference, score._json, score._html, score._overwrite, score._threads,
        };
        command.SetAction(score.Run);
        return command;
    }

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

        int? threads = arguments.GetValue(_threads);
        using Input input = Open(inputPath, threads);
        using Input? reference = referencePath is null ? null : Open(referencePath, threads);
        using PendingFile? page = pagePath is null ? null : Reserve(pagePath, [input, reference], arguments.GetValue(_overwrite));
        WorstFrames? worst = page is null ? null : new(input.Info);
        ClipScore clip = Measure(input, reference, worst, threads ?? new PipelineOptions().Threads);

        if (page is not null)
        {
            var report = new HtmlReport(clip, [.. worst!.Frames], _context.Terminal.Clean);
            Write(pagePath!, page.WritePath, file => report.Write(file, inputPath, referencePath));
            page.Commit();
        }

        Action<ClipScore, Stream> print = arguments.GetValue(_json) ? TextReports.WriteJson : TextReports.WriteTable;
        Write(MediaFile.Standard, MediaFile.Standard, output => print(clip, output));
        if (clip.Damage is not null) throw clip.Damage;
    }

    private Input Open(string path, int? threads) => MediaName.IsRaw(path)
        ? throw new UsageException(
            "Raw video does not state its size; pipe it in: adadeband --method none -s WxH -i in.yuv - | adadeband score -")
        : Input.Open(new(path) { Threads = threads }, _context);

    /// <summary>Checks that the page can be written before the long work starts.</summary>
    private PendingFile Reserve(string pagePath, Input?[] inputs, bool overwrites)
    {
        var guard = new OverwriteGuard(overwrites ? Overwriting.Always : Overwriting.Ask, _context);
        foreach (Input input in inputs.OfType<Input>()) guard.Protect(input.Reads);
        guard.Check(pagePath, isExpendable: HtmlReport.IsEmptyOrReport(pagePath));
        return new(pagePath);
    }

    private ClipScore Measure(Input input, Input? reference, WorstFrames? worst, int threads)
    {
        using var progress = ProgressBar.OnTerminal(_context.Terminal);
        var pipeline = new ScorePipeline(input, reference, progress) { Observer = worst is null ? null : worst.Offer };
        return pipeline.Run(threads, _context.Cancellation);
    }

    private void Write(string name, string path, Action<Stream> write)
    {
        try
        {
            using Stream stream = MediaFile.OpenWrite(path, _context.Cancellation);
            write(stream);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(MediaFile.NameOf(name, FileAccess.Write), error);
        }
    }
}
