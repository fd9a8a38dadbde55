using System.Runtime.InteropServices;

namespace AdaDeband.Cli;

/// <summary>The first signal asks the command to stop. A second one, or a command that takes too long, ends the process.</summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(4.5);

    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration[] _registrations;
    private int _first;

    public Signals() => _registrations = [Handle(PosixSignal.SIGHUP, 1), Handle(PosixSignal.SIGINT, 2), Handle(PosixSignal.SIGTERM, 15)];

    public CancellationToken Cancellation => _stop.Token;

    /// <summary>128 plus the number of the signal, if one came.</summary>
    public int? ExitCode => Volatile.Read(ref _first) is > 0 and var number ? 128 + number : null;

    // The source is left to the end of the process, since a handler may still be running.
    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in _registrations) registration.Dispose();
    }

    private PosixSignalRegistration Handle(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
    {
        // Without this the runtime lets the signal kill the process, which is what a second one is for.
        context.Cancel = Interlocked.CompareExchange(ref _first, number, 0) == 0;
        if (!context.Cancel) return;
        new Thread(() =>
        {
            Thread.Sleep(Deadline);
            Environment.Exit(128 + number);
        })
        { IsBackground = true }.Start();
        _stop.Cancel();
    });
}
