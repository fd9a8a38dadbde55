using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>An encoder's options as its library sees them. Strings such as <c>-x264-params</c> come last, and win.</summary>
internal sealed class LibraryParameters
{
    private static readonly string[] Strings = ["x264opts", "x264-params", "x265-params", "svtav1-params", "aom-params"];

    private readonly IEncoderSettings _encoder;
    private readonly Dictionary<string, string> _given = [];

    public LibraryParameters(IEncoderSettings encoder)
    {
        _encoder = encoder;
        foreach (string parameter in string.Join(':', Strings.Select(encoder.Text)).Split(':'))
        {
            // x264 and x265 take name=0, no-name and no_name alike.
            string[] parts = parameter.Split('=', 2, StringSplitOptions.TrimEntries);
            string name = parts[0].Replace('_', '-');
            string value = parts switch { [_, "false" or "no"] => "0", [_] or [_, "true" or "yes"] => "1", _ => parts[1] };
            if (name.StartsWith("no-", StringComparison.Ordinal)) _given[name[3..]] = value == "0" ? "1" : "0";
            else _given[name] = value;
        }
    }

    /// <summary>A setting. FFmpeg gives one that is unset as -1, which is null here.</summary>
    /// <param name="name">What the library calls it.</param>
    /// <param name="option">What FFmpeg calls it, if that differs.</param>
    public double? Number(string name, string? option = null) =>
        double.TryParse(_given.GetValueOrDefault(name), CultureInfo.InvariantCulture, out double value) ? value
        : _encoder.Number(option ?? name) is { } set and not -1 ? set
        : null;

    /// <summary>A setting that only the library's string can give.</summary>
    public double? Given(string name) => _given.ContainsKey(name) ? Number(name) : null;
}
