namespace AdaDeband.Hosts;

/// <summary>How grain is spelled.</summary>
internal static class GrainValues
{
    /// <summary>The deviation, and perhaps the side and <c>sparing</c>. Naming a grain asks for it.</summary>
    public static OptionValue Whole => OptionValue.Of(
        OptionType.Number, "X[:SIDE[:sparing]]",
        $"a deviation from 0 to {Grain.MaxDeviation} and a side of 4, 8, 16 or 32, such as 0.5 or 0.5:32", (filter, text) =>
            Parse(text.Split(':')) is { } grain ? filter with { Dither = DitherKind.Grain, Grain = grain } : null);

    /// <summary>0 leaves it as it is.</summary>
    public static OptionValue Side => OptionValue.Of(OptionType.Int32, "SIDE", "4, 8, 16 or 32", (filter, text) =>
        text == "0" ? filter
        : ToSide(text) is { } side ? filter with { Grain = GrainOf(filter) with { BlockSide = side } }
        : null);

    public static OptionValue Sparing => OptionValue.Of(OptionType.Switch, "true|false", "true or false", (filter, text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "1" => filter with { Grain = GrainOf(filter) with { IsSparing = true } },
            "false" or "0" => filter with { Grain = filter.Grain is { } grain ? grain with { IsSparing = false } : null },
            _ => null,
        });

    private static Grain? Parse(string[] parts)
    {
        bool isSparing = parts is [_, _, "sparing"];
        int? side = parts.Length == 1 ? 8 : parts.Length == 2 || isSparing ? ToSide(parts[1]) : null;
        return side is not null && OptionValue.ToNumber(parts[0], Grain.MaxDeviation) is { } deviation
            ? new() { Deviation = deviation, BlockSide = side.Value, IsSparing = isSparing }
            : null;
    }

    private static int? ToSide(string text) => text switch { "4" => 4, "8" => 8, "16" => 16, "32" => 32, _ => null };

    private static Grain GrainOf(DebandOptions filter) => filter.Grain is not null || filter.Dither == DitherKind.Grain
        ? filter.Grain ?? new()
        : throw new FormatException("has no effect without grain, or the dither grain.");
}
