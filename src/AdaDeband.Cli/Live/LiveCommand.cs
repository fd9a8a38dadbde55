using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace AdaDeband.Cli;

/// <summary>
/// <c>adadeband --live INPUT OUTPUT</c>: a host with the stage, its log, its metrics and systemd's notifications.
/// </summary>
internal static class LiveCommand
{
    public static int Run(Transcode transcode, ServiceRequest request, CommandContext context)
    {
        var guard = new OverwriteGuard(transcode.Overwriting, context);
        guard.Protect(transcode.Input.Path);
        guard.Check(transcode.Output.Path);
        using var service = new LiveService(transcode, request.Stage, guard, context);
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new() { DisableDefaults = true });
        AddLog(builder.Logging, request.LogFormat);
        builder.Services.AddSingleton(context).AddSingleton(service.Stage).AddSingleton<IHostLifetime, SystemdLifetime>();
        if (request.Metrics is { } address)
            builder.Services.AddHostedService(_ => new MetricsServer(address, service.Stage, context.Terminal));
        builder.Services.AddHostedService(_ => service);

        using IHost host = builder.Build();
        ILogger logger = host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("adadeband");
        context.Terminal.Logger = (verbosity, line) =>
        {
            LogLevel level = LevelOf(verbosity);
            logger.Log(level, default, line, null, (text, _) => text);
        };
        try
        {
            host.Start();
            service.WaitForEnd();
            return 0;
        }
        catch (Exception error)
        {
            // Here, and not in Main, so that the last line has the log's form too.
            context.Terminal.Error(Failure.Describe(error));
            return Failure.ExitCodeOf(error);
        }
        finally
        {
            host.StopAsync().GetAwaiter().GetResult();
        }
    }

    private static void AddLog(ILoggingBuilder logging, LogFormat format)
    {
        const string Time = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

        // The terminal decides what is shown, and the host's own lines have not passed its filter for secrets.
        logging.AddFilter((category, _) => category == "adadeband").SetMinimumLevel(LogLevel.Trace);
        if (format == LogFormat.Json)
        {
            logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true));
        }
        else
        {
            logging.AddSimpleConsole(text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine, text.ColorBehavior) =
                ($"{Time} ", true, true, LoggerColorBehavior.Disabled));
        }

        // A log that nobody reads must not stop the video.
        logging.AddConsole(console =>
            (console.LogToStandardErrorThreshold, console.QueueFullMode) =
                (LogLevel.Trace, ConsoleLoggerQueueFullMode.DropWrite));
    }

    private static LogLevel LevelOf(Verbosity level) => level switch
    {
        Verbosity.Error => LogLevel.Error,
        Verbosity.Warning => LogLevel.Warning,
        Verbosity.Info => LogLevel.Information,
        _ => LogLevel.Debug,
    };
}
