namespace AdaDeband.Cli;

/// <summary>How numbers read in reports.</summary>
internal static class Figures
{
    public static string Clock(TimeSpan time) => time.TotalHours >= 1
        ? $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}"
        : $"{time.Minutes}:{time.Seconds:00}";

    public static string Length(TimeSpan time) => time.TotalMinutes >= 1 ? Clock(time) : $"{time.TotalSeconds:0.0#} s";

    public static string Rate(double perSecond) => perSecond >= 10 ? $"{perSecond:0}" : $"{perSecond:0.0#}";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as <c>72 kB</c> or <c>1.3 GB</c>.</summary>
    public static string Size(long bytes) => bytes switch
    {
        < 1000 => Count(bytes, "byte"),
        < 999_500 => $"{Rate(bytes / 1e3)} kB",
        < 999_500_000 => $"{Rate(bytes / 1e6)} MB",
        _ => $"{Rate(bytes / 1e9)} GB",
    };

    /// <summary>Such as <c>12% more bytes</c>.</summary>
    public static string Change(long bytes, long before) =>
        $"{Math.Abs(100.0 * bytes / before - 100):0}% {(bytes < before ? "fewer" : "more")} bytes";
}
