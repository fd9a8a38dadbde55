using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>Remembers where an input first proved damaged, while reading goes on.</summary>
internal sealed class DamageReport(string inputName)
{
    private string? _first;
    private long _count;

    /// <summary>The time of the last video that was read, in microseconds.</summary>
    public long Time { get; set; }

    /// <summary>The offset of the last packet that was read, or -1.</summary>
    public long Position { get; set; } = -1;

    public string? FirstCause { get; private set; }

    public void Add(string cause)
    {
        if (_count++ > 0) return;
        var time = TimeSpan.FromSeconds(Math.Clamp(Time / 1e6, 0, int.MaxValue));
        string place = string.Create(CultureInfo.InvariantCulture, $@"{(int)time.TotalHours}:{time:mm\:ss\.fff}");
        (FirstCause, _first) = (cause, $"near {place}{(Position < 0 ? "" : $" (byte {Position})")}: {cause}");
    }

    public void Forget() => (_first, FirstCause, _count) = (null, null, 0);

    public void ThrowIfAny()
    {
        if (_first is null) return;
        throw new DamagedInputException(
            $"{inputName} is damaged or cut short {_first}{(_count > 1 ? $" ({_count} faults in all)" : "")}. " +
            "The output holds all that could be read.");
    }
}
