using AdaDeband.Cli;

var terminal = new Terminal();
using var signals = new Signals();
try
{
    var context = new CommandContext(terminal, signals.Cancellation);
    args = RawArguments.Restore(args);
    int exitCode = Subcommands.Run(args, context) ?? DebandCommand.Run(args, context);
    return signals.ExitCode ?? exitCode;
}
catch (OperationCanceledException) when (signals.ExitCode is { } exitCode)
{
    terminal.Error("Interrupted before the end; no file was replaced.");
    return exitCode;
}
catch (Exception error)
{
    terminal.Error(Failure.Describe(error));
    if (terminal.Shows(Verbosity.Debug)) terminal.Write(Verbosity.Debug, error.ToString());
    return signals.ExitCode ?? Failure.ExitCodeOf(error);
}
