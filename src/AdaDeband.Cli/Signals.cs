using System.Runtime.InteropServices;

namespace AdaDeband.Cli;

/// <summary>
/// The first signal asks the command to stop. A second one, or a command that takes too long, ends the process.
/// </summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(4.5);

    // timeout(1) signals a process and then its group, which is one request, not two.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(30);

    private readonly CancellationTokenSource _stop = new();
    private readonly List<PosixSignalRegistration> _registrations;
    private int _first;
    private volatile bool _isEchoOver;

    public Signals()
    {
        _registrations = [Handle(PosixSignal.SIGHUP, 1), Handle(PosixSignal.SIGINT, 2), Handle(PosixSignal.SIGTERM, 15)];

        // That is Ctrl+Break there.
        if (OperatingSystem.IsWindows()) _registrations.Add(Handle(PosixSignal.SIGQUIT, 3));

        // A write beyond ulimit -f then fails as on a full disk, instead of killing the process.
        const PosixSignal FileTooLarge = (PosixSignal)25;
        if (!OperatingSystem.IsWindows())
            _registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
    }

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
        context.Cancel = true;
        if (_isEchoOver) Environment.Exit(128 + number);
        if (Interlocked.CompareExchange(ref _first, number, 0) != 0) return;
        new Thread(EnforceDeadline) { IsBackground = true }.Start();
        _stop.Cancel();
    });

    private void EnforceDeadline()
    {
        Thread.Sleep(Echo);
        _isEchoOver = true;
        Thread.Sleep(Deadline - Echo);
        Environment.Exit(128 + _first);
    }
}
