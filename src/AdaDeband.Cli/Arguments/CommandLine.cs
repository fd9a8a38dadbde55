using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>
/// The arguments, sorted. Options with two dashes are ours, and their place is free. Those with one are ffmpeg's: there is no
/// list of them, and before <c>-i</c> they belong to the input.
/// </summary>
internal sealed class CommandLine
{
    private readonly List<FFmpegOption> _ffmpegOptions = [];
    private List<FFmpegOption> _inputSettings = [], _outputSettings = [];
    private int _optionsBeforeInput;
    private bool _hasInputFlag;

    /// <param name="arguments">What was typed.</param>
    /// <param name="known">Our options, which tell whether a value follows.</param>
    public CommandLine(IReadOnlyList<string> arguments, IList<Option> known)
    {
        bool areOptionsOver = false;
        for (int i = 0; i < arguments.Count; i++)
        {
            string argument = arguments[i];
            string Next() =>
                ++i < arguments.Count ? arguments[i] : throw new UsageException($"{argument} needs a value after it.");
            if (areOptionsOver || argument is not ['-', _, ..]) AddPath(argument);
            else if (argument == "--") areOptionsOver = true;
            else if (argument is "-h" or "-help" or "-?" or "--help") AsksForHelp = true;
            else if (argument is "-version" or "--version") AsksForVersion = true;
            else if (argument == "-i") SetInput(Next());
            else if (argument.StartsWith("--", StringComparison.Ordinal)) AddOwn(argument, known, Next);
            else AddFFmpegOption(argument[1..], known, Next);
        }
    }

    public bool AsksForHelp { get; }

    public bool AsksForVersion { get; }

    /// <summary>The names of files, with the input first.</summary>
    public List<string> Paths { get; } = [];

    /// <summary>Our options, each followed by its value if it has one.</summary>
    public List<string> OwnOptions { get; } = [];

    /// <summary>Fills in what the arguments leave open. A single bare name is the output if the settings have an input.</summary>
    public void Underlay(Settings settings, IList<Option> known)
    {
        OwnOptions.InsertRange(0, settings.OwnOptions);
        if (settings.Input is { } input && Paths.Count < 2 && !_hasInputFlag)
        {
            Paths.Insert(0, input);
            _optionsBeforeInput = Paths.Count == 1 ? 0 : _optionsBeforeInput;
        }

        if (settings.Output is { } output && Paths.Count == 1) Paths.Add(output);
        _inputSettings = new CommandLine(settings.InputOptions, known)._ffmpegOptions;
        _outputSettings = new CommandLine(settings.OutputOptions, known)._ffmpegOptions;
    }

    /// <summary>Everything but our own options.</summary>
    /// <exception cref="UsageException">There is not one input and one output.</exception>
    public (string Input, string Output, FFmpegOptionList ForInput, FFmpegOptionList ForOutput) Divide()
    {
        if (Paths.Count != 2) throw new UsageException(ExplainPaths()) { WorksInsideFFmpeg = Paths.Count > 2 };
        return Divide(Paths[0], Paths[1]);
    }

    /// <summary>The same, for other files.</summary>
    public (string Input, string Output, FFmpegOptionList ForInput, FFmpegOptionList ForOutput) Divide(
        string input, string output)
    {
        List<FFmpegOption> before = _ffmpegOptions[.._optionsBeforeInput];

        // Without -i, options are the output's, unless they describe raw input.
        bool describesRaw = before.Exists(option => option.Name is "s" or "video_size");
        Predicate<FFmpegOption> isInputs = option => _hasInputFlag || (describesRaw && option.DescribesRawVideo);
        return (input, output, new([.. _inputSettings, .. before.FindAll(isInputs)]),
            new([.. _outputSettings, .. before.FindAll(option => !isInputs(option)), .. _ffmpegOptions[_optionsBeforeInput..]]));
    }

    private static Option? Find(IList<Option> known, string name) => known.FirstOrDefault(option => option.Name == name);

    private void AddPath(string path)
    {
        if (path.Length == 0) throw new UsageException("A file's name is empty; check the variables in the command.");
        if (Paths.Count == 0 && !_hasInputFlag) _optionsBeforeInput = _ffmpegOptions.Count;
        Paths.Add(path);
    }

    private void SetInput(string path)
    {
        if (_hasInputFlag) throw NotOffered.Refuse("A second input");
        (_hasInputFlag, _optionsBeforeInput) = (true, _ffmpegOptions.Count);
        AddPath(path);
        Paths.Insert(0, path);
        Paths.RemoveAt(Paths.Count - 1);
    }

    private void AddOwn(string argument, IList<Option> known, Func<string> next)
    {
        string[] parts = argument.Split('=', 2);
        Option option = Find(known, parts[0]) ?? throw new UsageException(
            $"There is no option {parts[0]}; see adadeband --help. Options of ffmpeg and its encoders take one dash.");
        OwnOptions.AddRange(parts.Length == 1 && option is not Option<bool> ? [argument, next()] : parts);
    }

    private void AddFFmpegOption(string name, IList<Option> known, Func<string> next)
    {
        // FFmpeg has options of these names too.
        if (name is not ("threads" or "live" or "method") && Find(known, $"--{name}") is not null)
            throw new UsageException($"-{name} takes two dashes: write --{name}.");
        var option = new FFmpegOption(name, FFmpegOption.TakesValue(name) ? next() : "");
        NotOffered.Check(option);
        _ffmpegOptions.Add(option);
    }

    private string ExplainPaths()
    {
        if (Paths.Count > 2)
        {
            return $"There is one INPUT and one OUTPUT, so '{Paths[2]}' is one name too many; " +
                "put quotes around a name that has spaces. Several outputs are not offered";
        }

        // An option that we do not know is taken to have a value, which may have been meant as a file.
        FFmpegOption? last = _ffmpegOptions.FindLast(option => option.Value == "-" || Path.HasExtension(option.Value));
        return $"{(Paths.Count == 0 ? "INPUT and OUTPUT are" : "OUTPUT is")} missing" +
            (last is null ? "" : $" ('{last.Value}' was read as the value of -{last.Name})") +
            "; the usage is adadeband [options] INPUT OUTPUT, and --help has examples.";
    }
}
