using System.Globalization;

namespace AdaDeband.Hosts;

/// <summary>The values that an option takes, and what they do.</summary>
/// <param name="Type">That of the first, where there are several.</param>
/// <param name="Syntax">Their outline in the command's help.</param>
/// <param name="Expected">Their description in a refusal.</param>
/// <param name="Apply">
/// Sets the option. It refuses a text with null, or with a <see cref="FormatException"/> whose message follows the option's name.
/// </param>
internal sealed record OptionValue(
    OptionType Type, string Syntax, string Expected, Func<FilterRequest, string, FilterRequest?> Apply)
{
    /// <summary>Values that bear on the filter's own options alone.</summary>
    public static OptionValue Of(
        OptionType type, string syntax, string expected, Func<DebandOptions, string, DebandOptions?> apply) =>
        new(type, syntax, expected, (request, text) =>
            apply(request.Filter, text) is { } filter ? request with { Filter = filter } : null);

    /// <summary>A number from 0 to <paramref name="most"/>.</summary>
    public static OptionValue Number(double most, Func<DebandOptions, double, DebandOptions> set) =>
        Of(OptionType.Number, "X", $"a number from 0 to {most}", (filter, text) =>
            ToNumber(text, most) is { } number ? set(filter, number) : null);

    public static OptionValue Integer(long least, long most, Func<DebandOptions, long, DebandOptions> set) =>
        Of(most > int.MaxValue ? OptionType.Int64 : OptionType.Int32, "N", $"a number from {least} to {most}", (filter, text) =>
            long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out long value)
            && value >= least && value <= most
                ? set(filter, value)
                : null);

    /// <summary>A member of an enum, spelled as by <see cref="OptionNames"/>.</summary>
    public static OptionValue Choice<T>(Func<DebandOptions, T, DebandOptions> set)
        where T : struct, Enum
    {
        string[] names = OptionNames.All<T>();
        return Of(OptionType.Text, string.Join('|', names), $"one of {string.Join(", ", names)}", (filter, text) =>
            OptionNames.Find<T>(text) is { } choice ? set(filter, choice) : null);
    }

    /// <summary>Null unless the text is a number from 0 to <paramref name="most"/>.</summary>
    public static double? ToNumber(string text, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= 0 && value <= most
            ? value
            : null;
}
