using System.CommandLine;
using System.Globalization;

namespace AdaDeband.Cli;

/// <summary><c>--segment K/N</c>.</summary>
internal sealed class PartOption
{
    private readonly Option<(int Number, int Count)?> _option = Parsing.Value<(int, int)>(
        "--segment", "K/N", "Does only the Kth of N parts, for adadeband join.", "K/N, with K from 1 to N", text =>
            text.Split('/') is [var above, var below] && ToCount(above) is > 0 and int number && ToCount(below) is int count
            && number <= count
                ? (number, count)
                : null);

    public Option Option => _option;

    /// <summary>The transcode, narrowed to its part if one is asked for.</summary>
    public Transcode Apply(ParseResult result, Transcode transcode, PipelineOptions options)
    {
        if (result.GetValue(_option) is not var (number, count)) return transcode;

        // Another version may filter otherwise, which would show at the seams.
        string settings = $"adadeband {Release.Version}, depth {options.Depth}, {options.Filter}{(options.Best ? ", best" : "")}";
        return transcode with { Input = transcode.Input with { Part = (number, count, settings) } };
    }

    private static int? ToCount(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
