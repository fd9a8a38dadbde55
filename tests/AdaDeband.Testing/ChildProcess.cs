using System.Diagnostics;
using System.Globalization;
using System.Text;
using Xunit;

namespace AdaDeband.Testing;

/// <summary>A process that a test started. Disposing kills it, so that none outlives its test.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _error = new();
    private readonly Task _errorEnd;

    public ChildProcess(
        string program, IEnumerable<string> arguments, string? folder = null,
        IReadOnlyDictionary<string, string>? environment = null)
        : this(new(program, arguments) { WorkingDirectory = folder }, environment)
    {
    }

    public ChildProcess(ProcessStartInfo start, IReadOnlyDictionary<string, string>? environment)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardErrorEncoding = Encoding.UTF8;
        foreach (var (name, value) in environment ?? new Dictionary<string, string>()) start.Environment[name] = value;
        _process = Process.Start(start)!;
        _errorEnd = OnOwnThread(() =>
        {
            while (_process.StandardError.ReadLine() is { } line)
                lock (_error) _error.Append(line).Append('\n');
        });
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    /// <summary>The whole lines that it has written to stderr so far.</summary>
    public string Error
    {
        get
        {
            lock (_error) return _error.ToString();
        }
    }

    /// <summary>Runs a program to its end, with nothing on its stdin.</summary>
    public static ProcessResult Run(string program, params IEnumerable<string> arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.Finish();
    }

    /// <summary>Feeds <paramref name="input"/> to stdin, closes it, and collects the output until the process ends.</summary>
    public ProcessResult Finish(byte[]? input = null)
    {
        using var output = new MemoryStream();
        Task outputEnd = OnOwnThread(() => Output.CopyTo(output));
        Task inputEnd = OnOwnThread(() =>
        {
            using Stream stdin = Input;
            stdin.Write(input);
        });
        int exitCode = WaitForExit();

        // Disposing the process would race with the closing of its stdin. A program may well end without reading all of it.
        Task.WaitAny([inputEnd], Patience.Limit);
        Assert.True(outputEnd.Wait(Patience.Limit), "The output was never closed.");
        return new(exitCode, output.ToArray(), Error);
    }

    /// <summary>Waits for the end without touching stdin or stdout, and returns the exit code.</summary>
    public int WaitForExit()
    {
        if (!_process.WaitForExit(Patience.Limit) || !_errorEnd.Wait(Patience.Limit))
            Assert.Fail($"{_process.StartInfo.FileName} hangs: {Error}");
        return _process.ExitCode;
    }

    /// <summary>Sends a signal by its name, such as <c>INT</c>.</summary>
    public void Signal(string name) => Run("sh", "-c", $"kill -{name} {Id.ToString(CultureInfo.InvariantCulture)}").Expect();

    public void Dispose()
    {
        _process.Kill(entireProcessTree: !HasExited);
        _process.WaitForExit();
        _process.Dispose();
    }

    // Blocking reads would starve the thread pool when many tests run at once.
    private static Task OnOwnThread(Action action) => Task.Factory.StartNew(action, TaskCreationOptions.LongRunning);
}
