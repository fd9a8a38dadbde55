using System.Diagnostics;

namespace AdaDeband.Streaming;

/// <summary>A time that only moves forwards, whatever is done to the system's clock.</summary>
internal static class LiveClock
{
    private static readonly long Start = Stopwatch.GetTimestamp();

    public static TimeSpan Now => Stopwatch.GetElapsedTime(Start);

    public static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    public static TimeSpan Max(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
