using System.Diagnostics;
using System.Runtime.InteropServices;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

/// <summary>These join the command's own console. A process has only one, so they run alone.</summary>
[Collection(nameof(ConsoleTests))]
[CollectionDefinition(nameof(ConsoleTests), DisableParallelization = true)]
public sealed unsafe partial class ConsoleTests : WindowsTest
{
    private const int Parent = -1, Interrupt = 0, Break = 1;

    private static readonly SemaphoreSlim Events = new(0);

    [Theory]
    [InlineData(Interrupt, 130)]
    [InlineData(Break, 131)]
    public void Ctrl_C_and_Ctrl_Break_leave_the_earlier_file_and_no_other(int key, int exitCode)
    {
        Folder.Write("out.mkv", "earlier"u8);

        // A process that ignores Ctrl+C passes that on.
        Assert.NotEqual(0, SetConsoleCtrlHandler(null, add: 0));
        using var child = new ChildProcess(InConsole(Variables["ADADEBAND"], "-y - out.mkv"), Variables);
        child.Input.Write(Clip.ToBytes());
        child.Input.Flush();
        Patience.Until(() => Array.Exists(Folder.Names, name => name.EndsWith(".part", StringComparison.Ordinal)));
        InConsoleOf(child.Id, () =>
        {
            Assert.NotEqual(0, SetConsoleCtrlHandler(&Swallow, add: 1));
            bool isSent = GenerateConsoleCtrlEvent(key, group: 0) != 0;
            Assert.SkipWhen(!isSent && key == Break, "Wine cannot send Ctrl+Break.");
            Assert.True(isSent && Events.Wait(Patience.Limit));
        });

        Assert.Equal(exitCode, child.WaitForExit());
        Assert.Contains("no file was replaced", child.Error);
        Assert.Equal(["film.webm", "in.y4m", "out.mkv"], Folder.Names);
        Assert.Equal("earlier", File.ReadAllText(Folder["out.mkv"]));
    }

    [Fact]
    public void A_console_shows_a_Japanese_name_and_keeps_its_code_page()
    {
        const int Length = 200;
        const string Line = "/d /c adadeband 夕焼け.y4m out.y4m & echo.>done & pause";
        using var shell = Process.Start(InConsole("cmd", Line))!;
        try
        {
            Patience.Until(() => File.Exists(Folder["done"]));
            InConsoleOf(shell.Id, () =>
            {
                using var screen = File.OpenHandle(@"\\.\CONOUT$", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
                char* text = stackalloc char[Length];
                Assert.NotEqual(0, ReadConsoleOutputCharacterW(screen, text, Length, start: 0, out int count));
                Assert.Contains("Cannot read '夕焼け.y4m'", new string(text, 0, count));
                Assert.Equal(GetOEMCP(), GetConsoleOutputCP());
            });
        }
        finally
        {
            shell.Kill();
            shell.WaitForExit();
        }
    }

    private static void InConsoleOf(int process, Action action)
    {
        _ = FreeConsole();
        try
        {
            Assert.NotEqual(0, AttachConsole(process));
            action();
        }
        finally
        {
            _ = FreeConsole();
            _ = AttachConsole(Parent);
        }
    }

    [UnmanagedCallersOnly]
    private static int Swallow(int key) => 1 + Events.Release();

    [LibraryImport("kernel32")]
    private static partial int FreeConsole();

    [LibraryImport("kernel32")]
    private static partial int AttachConsole(int process);

    [LibraryImport("kernel32")]
    private static partial int SetConsoleCtrlHandler(delegate* unmanaged<int, int> handler, int add);

    [LibraryImport("kernel32")]
    private static partial int GenerateConsoleCtrlEvent(int key, int group);

    [LibraryImport("kernel32")]
    private static partial int ReadConsoleOutputCharacterW(SafeHandle screen, char* text, int length, int start, out int count);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleOutputCP();

    [LibraryImport("kernel32")]
    private static partial int GetOEMCP();

    // Without a window, a process gets a console of its own.
    private ProcessStartInfo InConsole(string program, string arguments) =>
        new(program, arguments) { WorkingDirectory = Folder.Root, CreateNoWindow = true };
}
