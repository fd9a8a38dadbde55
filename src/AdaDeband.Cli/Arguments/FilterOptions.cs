using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>The rows of <see cref="OptionTable"/> as options of a command, and those that steer the pipeline.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string>[] _rows = Array.ConvertAll(OptionTable.Rows, Create);

    private readonly Option<int?> _depth = Parsing.Value<int>(
        "--depth", "8|10|12|16", "The bits in an output sample; the input's by default.", "8, 10, 12 or 16",
        text => (text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text) switch
        {
            "8" => 8,
            "10" => 10,
            "12" => 12,
            "16" => 16,
            _ => null,
        });

    public Option<bool> Best { get; } = new("--best")
    {
        Description = "The smoothest file at about the input's size: all planes, 10 bits, and AV1 or HEVC at a quality that " +
            "follows the source. Any other option wins.",
    };

    public Option<int?> Threads { get; } = Parsing.Number(
        "--threads", "N", "How many threads work at once; one for each core by default.", 1, PipelineOptions.MaxThreads);

    public Option[] All => [.. _rows, _depth, Threads];

    /// <summary>For ffmpeg, which chooses the depth.</summary>
    public Option[] ForFFmpeg => [.. _rows, Threads];

    /// <summary>For a command that writes no video, and so has neither a depth nor an encoder after it.</summary>
    public Option[] WithoutDepth => Array.FindAll(ForFFmpeg, option => option.Name != "--encoder");

    /// <exception cref="OptionException">Two options contradict each other.</exception>
    public PipelineOptions Read(ParseResult result) => new()
    {
        Filter = ReadFilter(result),
        Best = result.GetValue(Best),
        Depth = result.GetValue(_depth),
        Threads = result.GetValue(Threads) ?? new PipelineOptions().Threads,
    };

    /// <inheritdoc cref="Read"/>
    public DebandOptions ReadFilter(ParseResult result) => Given(result).Read().Filter;

    public GivenOptions Given(ParseResult result) => Given(result, _rows, GivenOptions.None);

    /// <summary>Adds what was given for some rows.</summary>
    public static GivenOptions Given(ParseResult result, IEnumerable<Option<string>> rows, GivenOptions given)
    {
        foreach (Option<string> option in rows)
            if (result.GetValue(option) is { } text) given = given.With(option.Name, text);
        return given;
    }

    /// <summary>A row as an option. Where it is repeated, the last one counts.</summary>
    public static Option<string> Create(FilterOption row) => new($"--{row.Name}")
    {
        HelpName = row.Value.Syntax,
        Description = row.Help,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            try
            {
                row.Apply(FilterRequest.Default, result.Tokens[^1].Value, $"--{row.Name}");
            }
            catch (OptionException refusal)
            {
                result.AddError(refusal.Message);
            }

            return result.Tokens[^1].Value;
        },
    };
}
