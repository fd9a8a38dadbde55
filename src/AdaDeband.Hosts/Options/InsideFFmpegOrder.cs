using System.Globalization;

namespace AdaDeband.Hosts;

/// <summary>
/// What the command asks of the library that it loads into ffmpeg. It travels in a variable, with a line of NAME=VALUE for each
/// option. The two ship together, so that text may change at any time.
/// </summary>
/// <param name="Options">The filter's options.</param>
/// <param name="Threads">How many share a frame.</param>
/// <param name="IsOnlyForLossy">Whether all outputs but lossy video are left alone.</param>
internal sealed record InsideFFmpegOrder(GivenOptions Options, int Threads, bool IsOnlyForLossy)
{
    public static InsideFFmpegOrder Parse(string text) =>
        text.Split('\n').Aggregate(new InsideFFmpegOrder(GivenOptions.None, 1, false), (order, line) => line.Split('=', 2) switch
        {
            ["threads", var count] => order with { Threads = int.Parse(count, CultureInfo.InvariantCulture) },
            ["only", "lossy"] => order with { IsOnlyForLossy = true },
            var pair => order with { Options = order.Options.With(pair[0], pair[^1]) },
        });

    public override string ToString() =>
        FormattableString.Invariant($"threads={Threads}") + (IsOnlyForLossy ? "\nonly=lossy" : "")
        + string.Concat(Options.All.Select(option => $"\n{option.Name}={option.Value.Replace('\n', ' ')}"));
}
