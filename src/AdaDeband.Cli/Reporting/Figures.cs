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

    /// <summary>Such as <c>12% more bytes</c>.</summary>
    public static string Change(long bytes, long before) =>
        $"{Math.Abs(100.0 * bytes / before - 100):0}% {(bytes < before ? "fewer" : "more")} bytes";
}
