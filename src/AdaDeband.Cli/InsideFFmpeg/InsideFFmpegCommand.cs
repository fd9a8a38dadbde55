using System.CommandLine;
using System.Diagnostics;
using System.Runtime.Versioning;

namespace AdaDeband.Cli;

/// <summary><c>adadeband ffmpeg</c>: the user's own ffmpeg, with the filter in front of each video encoder.</summary>
internal sealed class InsideFFmpegCommand
{
    public const string Name = "ffmpeg", Usage = "[--OPTION VALUE]... FFMPEG-ARGUMENT... | --link FOLDER";
    public const string Pipe = "ffmpeg -i IN -f yuv4mpegpipe -strict -1 - | adadeband - - | ffmpeg -i - OUT";

    private const string HelpCommand = "adadeband ffmpeg --help";

    // Beyond this, a frame's rows are too few to share.
    private const int MostThreadsByDefault = 8;

    private readonly FilterOptions _filter = new();

    private readonly Option<string> _program =
        new("--ffmpeg") { HelpName = "PROGRAM", Description = "The ffmpeg to run; that on the PATH by default." };

    private readonly Option<string> _link =
        new("--link") { HelpName = "FOLDER", Description = "Puts an ffmpeg and an ffprobe there that carry these options." };

    private readonly Option<Outputs?> _only = Parsing.Value<Outputs>(
        "--only", "lossy", "Leaves lossless and raw outputs, checksums and single pictures alone.", "lossy",
        text => text.Equals("lossy", StringComparison.OrdinalIgnoreCase) ? Outputs.Lossy : null);

    private readonly Command _command = new(Name, "Runs ffmpeg with its own arguments, and debands each frame that it encodes.");

    private InsideFFmpegCommand()
    {
        foreach (Option option in (Option[])[.. _filter.ForFFmpeg, _only, _program, _link]) _command.Add(option);
    }

    private enum Outputs
    {
        Lossy,
    }

    /// <summary>For help and completion.</summary>
    public static Command Describe() => new InsideFFmpegCommand()._command;

    /// <summary>Returns only after <c>--link</c> or <c>--help</c>.</summary>
    public static int Run(string[] arguments, Terminal terminal) => new InsideFFmpegCommand().Execute(arguments, terminal);

    /// <summary>Tries a frame, and tells how that went.</summary>
    public static string Diagnose()
    {
        if (!OperatingSystem.IsLinux()) return "needs Linux";
        string[] own = LinkFolder.OwnCommand();
        string[] job = "ffmpeg -nostdin -hide_banner -f rawvideo -s 64x64 -i /dev/zero -frames:v 1 -f null -".Split(' ');
        using var trial = Process.Start(new ProcessStartInfo(own[0], [.. own[1..], .. job]) { RedirectStandardError = true })!;
        string[] log = trial.StandardError.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        trial.WaitForExit();
        string? ours = Array.Find(log, line => line.StartsWith("adadeband: ", StringComparison.Ordinal));
        return trial.ExitCode == 0 && ours is not null
            ? $"works, with {FFmpegProgram.Find(null).Location}"
            : $"does not work: {(ours ?? log.LastOrDefault())?.Replace("adadeband: error: ", "", StringComparison.Ordinal)}";
    }

    private int Execute(string[] arguments, Terminal terminal)
    {
        if (arguments is [] or ["--help"])
        {
            Console.Out.WriteLine(HelpText.For($"adadeband {Name} {Usage}", _command));
            return 0;
        }

        var (own, theirs) = Divide(arguments);
        ParseResult parsed = _command.ParseOrThrow(own, HelpCommand);
        (string? program, string? folder) = (parsed.GetValue(_program), parsed.GetValue(_link));
        if (folder is "" || (folder is not null && theirs.Length > 0))
            throw new UsageException("--link takes a folder, and no arguments for ffmpeg.");

        // Those variables that only a live stage has are passed over.
        var settings = Settings.FromVariables(DebandCommand.Options, terminal);
        List<string> variables = settings.OptionsAmong(_filter.All);
        RefuseChoicesOfOutput(settings.OwnOptions);
        parsed = _command.ParseOrThrow([.. variables, .. own], $"the ADADEBAND_ variables, and {HelpCommand}");
        var order = new InsideFFmpegOrder(
            _filter.Given(parsed), parsed.GetValue(_filter.Threads) ?? Math.Min(Environment.ProcessorCount, MostThreadsByDefault),
            IsOnlyForLossy: parsed.GetValue(_only) == Outputs.Lossy);

        // Options that contradict each other are to be refused before ffmpeg starts.
        order.Options.Read();
        if (!OperatingSystem.IsLinux()) throw new MediaException($"adadeband ffmpeg needs Linux; use a pipe: {Pipe}");
        Start(FFmpegProgram.Find(program, terminal));
        return 0;

        [SupportedOSPlatform("linux")]
        void Start(FFmpegProgram ffmpeg)
        {
            if (folder is null) ffmpeg.Become(order, theirs);
            else LinkFolder.Write(folder, ffmpeg, own.Chunk(2).Where(IsOfFilter).SelectMany(pair => pair), terminal);
        }

        bool IsOfFilter(string[] pair) => pair[0] != _link.Name && pair[0] != _program.Name;
    }

    private static void RefuseChoicesOfOutput(IEnumerable<string> options)
    {
        if (options.Contains("--best"))
        {
            throw new UsageException(
                "--best and ADADEBAND_BEST choose the encoder, but ffmpeg's arguments are left as they are. For about the " +
                "same, run adadeband ffmpeg --planes yuv -i IN -pix_fmt yuv420p10le -c:v libsvtav1 -preset 6 -crf 30 OUT, or " +
                "end it with -c:v libx265 -x265-params aq-mode=1 -crf 23 OUT; a lower crf suits a cleaner source.");
        }

        if (options.Contains("--depth"))
            throw new UsageException("ffmpeg chooses the depth here, not --depth or ADADEBAND_DEPTH; use -pix_fmt yuv420p10le.");
    }

    // Ours come first, each with its value, and end at two dashes or at ffmpeg's first.
    private (List<string> Own, string[] Theirs) Divide(string[] arguments)
    {
        List<string> own = [];
        int next = 0;
        while (next < arguments.Length && arguments[next].StartsWith("--", StringComparison.Ordinal))
        {
            string[] parts = arguments[next++].Split('=', 2);
            if (parts is ["--"]) break;
            RefuseChoicesOfOutput(parts);
            if (!_command.Options.Any(option => option.Name == parts[0]))
                throw new UsageException($"adadeband ffmpeg has no option {parts[0]}; see {HelpCommand}.");
            own.AddRange(
                parts.Length == 2 ? parts
                : next < arguments.Length ? [parts[0], arguments[next++]]
                : throw new UsageException($"{parts[0]} needs a value after it."));
        }

        return (own, arguments[next..]);
    }
}
