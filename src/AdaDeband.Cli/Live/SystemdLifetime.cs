using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace AdaDeband.Cli;

/// <summary>
/// Tells systemd, if it listens, that the stage is ready, alive and stopping. It stands in for the stock lifetimes, which
/// have no watchdog and would take the signals from <see cref="Signals"/>.
/// </summary>
internal sealed class SystemdLifetime(LiveStage stage, IHostApplicationLifetime host, CommandContext context) : IHostLifetime
{
    private readonly SystemdNotifier _notifier = new();

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        if (!_notifier.IsEnabled) return Task.CompletedTask;

        // Ready means started, not connected: a sender may be hours away.
        host.ApplicationStarted.Register(() => Notify(ServiceState.Ready));
        context.Cancellation.Register(() => Notify(ServiceState.Stopping));
        bool isOurs = Environment.GetEnvironmentVariable("WATCHDOG_PID") is not { } id || id == $"{Environment.ProcessId}";
        if (isOurs && long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), out long limit) && limit > 0)
            _ = FeedWatchdogAsync(TimeSpan.FromMilliseconds(Math.Clamp(limit / 3000, 1, 60_000)));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task FeedWatchdogAsync(TimeSpan interval)
    {
        using var timer = new PeriodicTimer(interval);
        while (await timer.WaitForNextTickAsync(host.ApplicationStopping).ConfigureAwait(false))
            if (!stage.Status.IsStuck) Notify(new("WATCHDOG=1"));
    }

    private void Notify(ServiceState state)
    {
        try
        {
            _notifier.Notify(state);
        }
        catch (SocketException error)
        {
            context.Terminal.Warn($"systemd cannot be told {state}: {error.Message}; check NOTIFY_SOCKET.");
        }
    }
}
