using System.Text;

namespace AdaDeband.Hosts;

/// <summary>How the command and every host spell the options' values.</summary>
internal static class OptionNames
{
    /// <summary>RootPink is root-pink.</summary>
    public static string Of(Enum value)
    {
        var name = new StringBuilder();
        foreach (char letter in value.ToString())
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return name.ToString();
    }

    public static string[] All<T>()
        where T : struct, Enum
    {
        T[] values = Enum.GetValues<T>();
        var names = new string[values.Length];
        for (int i = 0; i < values.Length; i++) names[i] = Of(values[i]);
        return names;
    }

    public static T? Find<T>(string name)
        where T : struct, Enum =>
        Array.IndexOf(All<T>(), name.ToLowerInvariant()) is >= 0 and int index ? Enum.GetValues<T>()[index] : null;

    /// <summary>Such as <c>method adaptive, dither grain 0.68:8</c>. Grain is spelled as <c>--grain</c> takes it.</summary>
    public static string Describe(DebandOptions filter) => $"method {Of(filter.Method)}, dither " + (
        filter is { Dither: DitherKind.Grain, Grain: { } grain }
            ? FormattableString.Invariant($"grain {grain.Deviation:0.##}:{grain.BlockSide}{(grain.IsSparing ? ":sparing" : "")}")
            : Of(filter.Dither));
}
