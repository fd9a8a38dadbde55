using System.CommandLine;
using System.Net;

namespace AdaDeband.Cli;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The options of <c>--live</c>.</summary>
internal sealed class ServiceOptions
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(1);

    private readonly Option<string[]> _maxDelay =
        Text("--max-delay", "TIME", "With --live: how late a frame may be before it is dropped; 500ms by default.");

    private readonly Option<string[]> _stallTimeout =
        Text("--stall-timeout", "TIME", "With --live: the silence after which an input is reconnected; 5s by default.");

    private readonly Option<string[]> _metrics =
        Text("--metrics", "[HOST:]PORT", "With --live: serves /metrics and /healthz. A bare port is on loopback.");

    private readonly Option<string[]> _logFormat = Text("--log-format", "text|json", "With --live: the form of the log.");

    private readonly Option<bool> _live = new("--live")
    {
        Description = "Runs as a long-lived stage: low delay, reconnects, and skips work rather than fall behind.",
    };

    private readonly Option<string[]> _config =
        Text("--config", "FILE", "Reads options from a JSON file. With it or --live, ADADEBAND_* variables count too.");

    public Option[] All => [_live, _maxDelay, _stallTimeout, _metrics, _logFormat, _config];

    /// <summary>Whether the settings file and the variables count. A plain run never depends on its environment.</summary>
    public bool WantsSettings(ParseResult result, out string? path) =>
        (path = Last(result, _config)) is not null || result.GetResult(_live) is { Implicit: false };

    /// <summary>Null without <c>--live</c>.</summary>
    /// <exception cref="UsageException">A value is wrong, or an option needs <c>--live</c>.</exception>
    public ServiceRequest? Read(ParseResult result, PipelineOptions pipeline)
    {
        if (!result.GetValue(_live))
        {
            Option[] liveOnly = [_maxDelay, _stallTimeout, _metrics, _logFormat];
            return Array.Find(liveOnly, option => Last(result, option) is not null) is { } idle
                ? throw new UsageException($"{idle.Name} has no effect without --live; add that, or leave it out.")
                : null;
        }

        var defaults = new LiveOptions { Pipeline = pipeline };
        return new(
            defaults with
            {
                MaxDelay = ReadTime(result, _maxDelay) ?? defaults.MaxDelay,
                StallTimeout = ReadTime(result, _stallTimeout) ?? defaults.StallTimeout,
            },
            Last(result, _metrics) is { } address ? ParseAddress(address) : null,
            Last(result, _logFormat)?.ToLowerInvariant() switch
            {
                null or "text" => LogFormat.Text,
                "json" => LogFormat.Json,
                var other => throw new UsageException($"--log-format takes text or json, not '{other}'."),
            });
    }

    private static string? Last(ParseResult result, Option option) =>
        result.GetResult(option) is { Tokens: [.., var last] } ? last.Value : null;

    private static Option<string[]> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description, Arity = ArgumentArity.OneOrMore };

    private static TimeSpan? ReadTime(ParseResult result, Option option) => Last(result, option) is not { } text ? null
        : FFmpegValues.ParseTime(text) is { Ticks: > 0 } time && time <= Longest ? time
        : throw new UsageException($"{option.Name} takes a time above zero and up to a day, such as 2s or 300ms, not '{text}'.");

    private static DnsEndPoint ParseAddress(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(0, colon)].Trim('[', ']');
        return ushort.TryParse(text.AsSpan(colon + 1), out ushort port) && !host.Contains('/')
            ? new(host.Length > 0 ? host : "127.0.0.1", port)
            : throw new UsageException($"--metrics takes PORT or HOST:PORT, such as 9464 or 0.0.0.0:9464, not '{text}'.");
    }
}

/// <summary>What <c>--live</c> and its options ask for.</summary>
internal sealed record ServiceRequest(LiveOptions Stage, DnsEndPoint? Metrics, LogFormat LogFormat);
