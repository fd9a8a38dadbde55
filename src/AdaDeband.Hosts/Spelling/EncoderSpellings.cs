using System.Globalization;

namespace AdaDeband.Hosts;

/// <summary>The many ways in which ffmpeg lets an encoder's option and its value be written.</summary>
internal static class EncoderSpellings
{
    // The options of every encoder may also take their stream's letter in front.
    private static readonly string[] Generic = ["b", "profile", "maxrate", "qmin", "qmax", "global_quality", "trellis"];

    // Sound has options of these names too.
    private static readonly string[] Shared = ["c", "b", "q", "profile", "global_quality"];

    /// <summary>The usual name of an option, or null if it is meant for another stream than the video.</summary>
    public static string? OfVideo(string typed)
    {
        string[] words = new FFmpegOption(typed, "").Name.Split(':');
        string name = words[0] switch
        {
            ['v', .. var rest] when Generic.Contains(rest) => rest,
            "qscale" => "q",
            "quality" => "deadline",
            "speed" => "cpu-used",
            var other => other,
        };
        return words[1..] switch
        {
            [] or ["v" or "V"] or ["v" or "V", "0"] or ["0"] => name,
            [[>= '1' and <= '9', ..]] when !Shared.Contains(name) => name,
            _ => null,
        };
    }

    /// <summary>A number with any unit, a switch or a named value. Null if the text is none of these.</summary>
    public static double? ToNumber(string option, string text) => (option, text.ToLowerInvariant()) switch
    {
        ("aq-mode", "none") or ("deadline", "best") or ("usage", "good") => 0,
        ("aq-mode", "variance") or ("deadline" or "usage", "realtime") => 1,
        ("aq-mode", "autovariance" or "complexity") => 2,
        ("aq-mode", "autovariance-biased" or "cyclic") => 3,
        (_, "true" or "on" or "y" or "yes" or "enable" or "enabled") => 1,
        (_, "false" or "off" or "n" or "no" or "disable" or "disabled") => 0,
        (_, "auto" or "default") => -1,
        _ => WithUnit(text),
    };

    private static double? WithUnit(string text) => text switch
    {
        [.. var bytes, 'B'] => 8 * WithUnit(bytes),
        [.. var digits, var prefix, 'i'] when PowerOf(prefix) is > 0 and int power => Plain(digits) * Math.Pow(1024, power),
        [.. var digits, var prefix] when PowerOf(prefix) is > 0 and int power => Plain(digits) * Math.Pow(1000, power),
        _ => Plain(text),
    };

    private static int PowerOf(char prefix) => prefix switch { 'k' or 'K' => 1, 'M' => 2, 'G' => 3, _ => 0 };

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
}
