using AdaDeband.Cli;

var terminal = new Terminal();
Signals? signals = null;
try
{
    if (OperatingSystem.IsWindows()) WindowsConsole.UseUnicode();
    args = RawArguments.Restore(args);

    // Signals are ffmpeg's own from the start.
    if (args is [InsideFFmpegCommand.Name, ..]) return InsideFFmpegCommand.Run(args[1..], terminal);
    signals = new();
    var context = new CommandContext(terminal, signals.Cancellation);
    int exitCode = Subcommands.Run(args, context) ?? DebandCommand.Run(args, context);
    return signals.ExitCode ?? exitCode;
}
catch (OperationCanceledException) when (signals?.ExitCode is { } exitCode)
{
    terminal.Error("Interrupted before the end; no file was replaced.");
    return exitCode;
}
catch (Exception error)
{
    terminal.Error(Failure.Describe(error));
    if (terminal.Shows(Verbosity.Debug)) terminal.Write(Verbosity.Debug, error.ToString());
    return signals?.ExitCode ?? Failure.ExitCodeOf(error);
}
finally
{
    signals?.Dispose();
}
