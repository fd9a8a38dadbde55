using System.Globalization;

namespace AdaDeband.Hosts;

/// <summary>An encoder's options as its library sees them. Strings such as <c>-x264-params</c> come last, and win.</summary>
internal sealed class LibraryParameters
{
    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["qp-constant"] = "qp",
        ["q"] = "qp",
        ["cu-tree"] = "cutree",
        ["cq-level"] = "crf",
        ["tbr"] = "bitrate",
        ["mbr"] = "vbv-maxrate",
    };

    private readonly IEncoderSettings _encoder;
    private readonly List<(string Name, string Value)> _given = [];

    public LibraryParameters(IEncoderSettings encoder)
    {
        _encoder = encoder;
        foreach (string parameter in string.Join(':', StringsOf(encoder.Name).Select(encoder.Text)).Split(':'))
        {
            string[] parts = parameter.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries);
            string name = parts[0].Replace('_', '-');
            string value = parts switch { [_, "false" or "no"] => "0", [_] or [_, "" or "true" or "yes"] => "1", _ => parts[1] };

            // x264 and x265 take name=0, no-name, no_name and noname alike.
            if (name is ['n', 'o', ..] && !name.StartsWith("noise", StringComparison.Ordinal))
                (name, value) = (name[2..].TrimStart('-'), value == "0" ? "1" : "0");
            _given.Add((Aliases.GetValueOrDefault(name, name), value));
        }
    }

    /// <summary>The options in which an encoder takes its library's own parameters, in the order that it reads them.</summary>
    private static string[] StringsOf(string encoder) => encoder switch
    {
        "libx264" or "libx264rgb" => ["x264opts", "x264-params"],
        "libx265" => ["x265-params"],
        "libsvtav1" => ["svtav1-params"],
        "libaom-av1" => ["aom-params"],
        _ => [],
    };

    /// <summary>
    /// A setting that has one name in the library and in FFmpeg, which gives an unset one as -1. That is null here.
    /// </summary>
    public double? Number(string name) => Given(name) ?? (_encoder.Number(name) is { } set and not -1 ? set : null);

    /// <summary>A setting that the library's string gives. SVT-AV1's rates may end in a unit, and are in kb/s without.</summary>
    public double? Given(string name)
    {
        var (digits, unit) = _given.FindLast(parameter => parameter.Name == name).Value switch
        {
            [.. var number, 'm'] => (number, 1000),
            [.. var number, 'k'] => (number, 1),
            [.. var number, 'b'] => (number, 0.001),
            var number => (number, 1.0),
        };
        return double.TryParse(digits, CultureInfo.InvariantCulture, out double value) ? value * unit : null;
    }

    /// <summary>Which of these the string gives last, if any.</summary>
    public string? LastOf(params string[] names) => _given.FindLast(parameter => names.Contains(parameter.Name)).Name;

    /// <summary>Whether the name of any setting in the string has this in it.</summary>
    public bool Mention(string part) => _given.Exists(parameter => parameter.Name.Contains(part, StringComparison.Ordinal));
}
