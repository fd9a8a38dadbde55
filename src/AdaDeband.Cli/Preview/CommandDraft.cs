using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>A command that debands all of the input. It starts from the options that the preview was given.</summary>
/// <param name="Own">Those with two dashes. A switch has no value.</param>
/// <param name="ForInput">FFmpeg's, before the input.</param>
/// <param name="Input">Its full path or its URL.</param>
/// <param name="ForOutput">FFmpeg's, after it.</param>
/// <param name="Extension">The output's.</param>
internal sealed record CommandDraft(
    (string Name, string? Value)[] Own, FFmpegOption[] ForInput, string Input, FFmpegOption[] ForOutput, string Extension)
{
    // They concern only the preview.
    private static readonly string[] NotPassedOn = ["ss", "t", "to", "frames:v", "y", "n"];

    // These suit any video encoder, as do those of sound and subtitles.
    private static readonly string[] OfAnyEncoder =
    [
        "an", "sn", "dn", "ar", "ac", "map", "map_metadata", "map_chapters", "metadata", "loglevel", "hide_banner", "nostdin",
        "stats", "nostats", "s", "video_size", "r", "framerate", "color_range", "color_trc", "color_primaries", "colorspace",
    ];

    /// <summary>Whether it chooses the video encoder, or any of its settings.</summary>
    public bool SteersEncoder => WithoutEncoder().ForOutput.Length < ForOutput.Length;

    public static CommandDraft From(CommandLine line, string path, bool isBest, bool isPhoto)
    {
        bool isUrl = MediaName.IsUrl(path);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        var (_, _, before, after) = line.Divide();
        IEnumerable<string[]> own = line.OwnOptions.Where(word => word is not ("--best" or "true" or "false")).Chunk(2);
        var draft = new CommandDraft(
            [.. own.Select(pair => (pair[0], pair[1]))], PassedOn(before), isUrl ? path : Disk.FullPath(path), PassedOn(after),
            isPhoto ? ".png" : extension is ".mp4" or ".mov" && !isUrl ? extension : ".mkv");
        return isBest ? draft.With("--best") : draft;

        static FFmpegOption[] PassedOn(FFmpegOptionList options) =>
            [.. options.Rest.Where(each => !NotPassedOn.Contains(each.Name))];
    }

    public bool Has(string name) => Own.Any(option => option.Name == name);

    public CommandDraft With(string name, string? value = null) => this with { Own = [.. Without(name).Own, (name, value)] };

    public CommandDraft Without(string name) => this with
    {
        Own = Array.FindAll(Own, option => option.Name != name),
        ForOutput = Array.FindAll(ForOutput, option => $"-{option.Name}" != name),
    };

    public CommandDraft WithoutEncoder() => this with
    {
        ForOutput = Array.FindAll(
            ForOutput, option => OfAnyEncoder.Contains(option.Name) || option.Name.Split(':') is [_, "a" or "s", ..]),
    };

    /// <summary>The arguments, for an output whose name ends in these words.</summary>
    public string[] Spell(string suffix) =>
    [
        .. Own.SelectMany(option => option.Value is null ? [option.Name] : new[] { option.Name, option.Value }),
        .. ForInput.SelectMany(Words), "-i", Input, .. ForOutput.SelectMany(Words),
        (MediaName.IsUrl(Input) ? "" : $"{Path.ChangeExtension(Input, null)}-") + suffix + Extension,
    ];

    /// <summary>What the command would do, read from its own words, so that a trial cannot differ from it.</summary>
    /// <exception cref="UsageException">An option is wrong.</exception>
    public (PipelineOptions Options, OutputRequest Output) Read()
    {
        var (filter, command) = (new FilterOptions(), new Command("adadeband"));
        foreach (Option option in filter.All.Prepend(filter.Best)) command.Add(option);
        var line = new CommandLine(Spell("trial"), command.Options);
        ParseResult parsed = command.ParseOrThrow(line.OwnOptions, "adadeband --help");
        PipelineOptions options = filter.Read(parsed);
        OutputRequest output = Transcode.Read(line, parsed.GetValue(filter.Threads)).Output;
        return (options, output with { AllowsFilmGrain = options.Filter.LeavesGrainOpen });
    }

    private static string[] Words(FFmpegOption option) =>
        FFmpegOption.TakesValue(option.Typed) ? [$"-{option.Typed}", option.Value] : [$"-{option.Typed}"];
}
