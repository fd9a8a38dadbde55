using System.Text;
using Xunit;

namespace AdaDeband.Testing;

/// <summary>How a process ended, and what it wrote to stdout and stderr.</summary>
public sealed record ProcessResult(int ExitCode, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output);

    public string[] ErrorLines => Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Fails the test, with the process's own words, unless it ended with this code.</summary>
    public ProcessResult Expect(int exitCode = 0)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode} instead of {exitCode}: {Error}");
        return this;
    }
}
