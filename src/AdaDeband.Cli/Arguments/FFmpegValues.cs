using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>Reads times, sizes and rates as ffmpeg's manual spells them.</summary>
internal static class FFmpegValues
{
    public const string SpellingOfTime = "a time such as 90, 1.5, 200ms or 01:30:00";

    private const double LongestTimeInSeconds = 1e9;

    /// <summary>Seconds, perhaps with the unit s, ms or us; or [HH:]MM:SS.</summary>
    public static TimeSpan? ParseTime(string text)
    {
        var (digits, unit) = text switch
        {
            [.., 'm', 's'] => (text[..^2], 1e-3),
            [.., 'u', 's'] => (text[..^2], 1e-6),
            [.., 's'] => (text[..^1], 1),
            _ => (text, 1.0),
        };
        string[] parts = digits.Split(':');
        double seconds = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            if (i > 2 || ParseNumber(parts[i]) is not { } part || (i > 0 && part >= 60)) return null;
            seconds = 60 * seconds + part;
        }

        double ticks = Math.Round(seconds * unit * TimeSpan.TicksPerSecond);
        return seconds < LongestTimeInSeconds ? TimeSpan.FromTicks((long)ticks) : null;
    }

    public static UsageException Refuse(this FFmpegOption option, string expected) =>
        new($"-{option.Typed} takes {expected}, not '{option.Value}'.");

    public static TimeSpan ToTime(this FFmpegOption option) =>
        ParseTime(option.Value) ?? throw option.Refuse(SpellingOfTime);

    public static int ToCount(this FFmpegOption option) =>
        int.TryParse(option.Value, NumberStyles.None, null, out int count) ? count : throw option.Refuse("a whole number");

    public static (int Width, int Height) ToSize(this FFmpegOption option) => option.Value switch
    {
        "qcif" => (176, 144),
        "cif" => (352, 288),
        "4cif" => (704, 576),
        "ntsc" => (720, 480),
        "pal" => (720, 576),
        "qvga" => (320, 240),
        "vga" => (640, 480),
        "svga" => (800, 600),
        "xga" => (1024, 768),
        "hd480" => (852, 480),
        "hd720" => (1280, 720),
        "hd1080" => (1920, 1080),
        "2k" => (2048, 1080),
        "4k" => (4096, 2160),
        "uhd2160" => (3840, 2160),
        "uhd4320" => (7680, 4320),
        _ => ParsePair(option.Value.Split('x', 'X', ':', '*')) ?? throw option.Refuse("a size such as 1920x1080"),
    };

    public static Rational ToRate(this FFmpegOption option) => option.Value switch
    {
        "ntsc" => new(30000, 1001),
        "pal" => new(25, 1),
        "film" => new(24, 1),
        "ntsc-film" => new(24000, 1001),
        var text when ParsePair(text.Split('/', ':')) is var (numerator, denominator) => Reduce(numerator, denominator),
        var text when ParseNumber(text) is >= 0.001 and <= 20_000 and var rate =>
            Reduce((int)Math.Round(rate * 100_000), 100_000),
        _ => throw option.Refuse("a frame rate such as 25, 29.97 or 30000/1001"),
    };

    public static ColorRange ToRange(this FFmpegOption option) => option.Value switch
    {
        "tv" or "mpeg" or "limited" or "1" => ColorRange.Limited,
        "pc" or "jpeg" or "full" or "2" => ColorRange.Full,
        _ => throw option.Refuse("tv or pc"),
    };

    private static Rational Reduce(int numerator, int denominator)
    {
        int divisor = numerator;
        for (int rest = denominator; rest != 0;) (divisor, rest) = (rest, divisor % rest);
        return new(numerator / divisor, denominator / divisor);
    }

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value) && value >= 0
            ? value
            : null;

    private static (int, int)? ParsePair(string[] parts) =>
        parts.Length == 2 && int.TryParse(parts[0], out int first) && int.TryParse(parts[1], out int second)
        && first > 0 && second > 0
            ? (first, second)
            : null;
}
