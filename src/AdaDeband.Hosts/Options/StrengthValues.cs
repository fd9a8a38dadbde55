namespace AdaDeband.Hosts;

/// <summary>How a strength is spelled.</summary>
internal static class StrengthValues
{
    private static readonly string One = $"auto or a number from 0 to {DebandOptions.MaxStrength}";

    /// <summary>That of luma, and perhaps that of chroma.</summary>
    public static OptionValue Both => OptionValue.Of(
        OptionType.Number, "auto|X[:auto|Y]", $"{One}, and perhaps a second for chroma, as in 1:0.5", (filter, text) =>
            text.Split(':') switch
            {
                [var luma] when Parse(luma) is { } strength => filter with { LumaStrength = strength },
                [var luma, var chroma] when Parse(luma) is { } strength =>
                    WithChroma(filter with { LumaStrength = strength }, chroma),
                _ => null,
            });

    /// <summary>It is text, since a host needs to tell a number from <c>auto</c>, and both from none.</summary>
    public static OptionValue OfChroma => OptionValue.Of(OptionType.Text, "auto|Y", One, WithChroma);

    private static DebandOptions? WithChroma(DebandOptions filter, string text) =>
        Parse(text) is { } strength ? filter with { ChromaStrength = strength } : null;

    private static DebandStrength? Parse(string text) =>
        text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) ? DebandStrength.Automatic
        : OptionValue.ToNumber(text, DebandOptions.MaxStrength) is { } number ? (DebandStrength)number
        : (DebandStrength?)null;
}
