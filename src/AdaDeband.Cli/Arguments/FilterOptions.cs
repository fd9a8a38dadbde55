using System.CommandLine;
using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>
/// The options that steer the filter and the pipeline. A new one joins <see cref="All"/> and <see cref="Read"/>.
/// </summary>
internal sealed class FilterOptions
{
    private readonly Option<DebandMethod?> _method = Parsing.Choice<DebandMethod>(
        "--method", "How bands are smoothed; adaptive by default. none only changes the depth, with dither.");

    private readonly Option<double?> _strength = Parsing.Value(
        "--strength", "auto|X",
        $"The one knob, from 0 (no change) to {DebandOptions.MaxStrength}; auto by default, which judges each picture.",
        $"auto or a number from 0 to {DebandOptions.MaxStrength}", ParseStrength);

    private readonly Option<int?> _prefilter = Parsing.Number(
        "--prefilter", "N", "Seeks bands behind a self-guided filter of N×N pixels; off by default, 5 to 9 for H.264 and HEVC.",
        0, DebandOptions.MaxPrefilter);

    private readonly Option<DitherKind?> _dither = Parsing.Choice<DitherKind>(
        "--dither", "The noise added before rounding; auto by default: grain for a lossy 8-bit encoder, else blue.");

    private readonly Option<(double Deviation, int BlockSide, bool IsSparing)?> _grain = Parsing.Value(
        "--grain", "X[:SIDE[:sparing]]",
        "Grain of this deviation in code values, in blocks of 4, 8, 16 or 32; sparing puts it only where a band would be seen. " +
        "By default what the encoder needs.",
        $"a deviation from 0 to {Grain.MaxDeviation} and a side of 4, 8, 16 or 32, such as 0.5 or 0.5:32", ParseGrain);

    private readonly Option<DebandPlanes?> _planes = Parsing.Choice<DebandPlanes>(
        "--planes", "y debands luma, the default; yuv, coloured bands as well.");

    private readonly Option<long?> _seed = Parsing.Number(
        "--seed", "N", "Picks the pattern of the noise; 0 by default.", long.MinValue, long.MaxValue);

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

    private readonly Option<DebandView?> _show = Parsing.Choice<DebandView>(
        "--show", "mask writes what is treated as banded; split, before and after side by side.");

    public Option<int?> Threads { get; } = Parsing.Number(
        "--threads", "N", "How many threads work at once; one for each core by default.", 1, PipelineOptions.MaxThreads);

    public Option[] All => [_method, _strength, _prefilter, _dither, _grain, _seed, _planes, _depth, _show, Threads];

    public Option[] WithoutDepth => Array.FindAll(All, option => option != _depth);

    public PipelineOptions Read(ParseResult result) => new()
    {
        Filter = ReadFilter(result),
        Depth = result.GetValue(_depth),
        Threads = result.GetValue(Threads) ?? new PipelineOptions().Threads,
    };

    public DebandOptions ReadFilter(ParseResult result)
    {
        var defaults = new DebandOptions();
        var options = new DebandOptions
        {
            Method = result.GetValue(_method) ?? defaults.Method,
            Strength = result.GetValue(_strength) ?? defaults.Strength,
            Prefilter = result.GetValue(_prefilter) ?? defaults.Prefilter,
            Planes = result.GetValue(_planes) ?? defaults.Planes,
            Seed = result.GetValue(_seed) ?? defaults.Seed,
            View = result.GetValue(_show) ?? defaults.View,
        };
        DitherKind? dither = result.GetValue(_dither);
        Grain? grain = result.GetValue(_grain) is var (deviation, side, isSparing)
            ? new() { Deviation = deviation, BlockSide = side, IsSparing = isSparing }
            : null;
        try
        {
            return options.WithNoise(dither, grain);
        }
        catch (ArgumentException)
        {
            throw new UsageException($"--grain has no effect with --dither {OptionNames.Of(dither!)}; leave one of them out.");
        }
    }

    private static double? ParseStrength(string text)
    {
        if (text.Equals("auto", StringComparison.OrdinalIgnoreCase)) return DebandOptions.AutomaticStrength;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double strength);
        return isNumber && strength is >= 0 and <= DebandOptions.MaxStrength ? strength : null;
    }

    private static (double, int, bool)? ParseGrain(string text)
    {
        string[] parts = text.Split(':');
        bool isSparing = parts is [_, _, "sparing"];
        string[] sides = isSparing ? parts[1..2] : parts[1..];
        int? side = sides switch { ["4"] => 4, [] or ["8"] => 8, ["16"] => 16, ["32"] => 32, _ => null };
        bool isNumber = double.TryParse(parts[0], NumberStyles.Float, CultureInfo.InvariantCulture, out double deviation);
        return side is not null && isNumber && deviation is >= 0 and <= Grain.MaxDeviation
            ? (deviation, side.Value, isSparing)
            : null;
    }
}
