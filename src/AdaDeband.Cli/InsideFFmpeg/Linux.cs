using System.Runtime.InteropServices;

namespace AdaDeband.Cli;

/// <summary>The calls of Linux that .NET does not offer.</summary>
internal static unsafe partial class Linux
{
    public static bool MayRun(string path) => Disk.IsFile(path) && Access(RawText.Terminated(path), 1) == 0;

    public static bool HasCapabilities(string path) =>
        GetAttribute(RawText.Terminated(path), RawText.Terminated("security.capability"), null, 0) > 0;

    /// <summary>Every NAME=VALUE of the process, whether or not it is UTF-8.</summary>
    public static List<string> Environment()
    {
        List<string> entries = [];
        var all = (byte***)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "environ");
        for (byte** entry = *all; *entry != null; entry++)
            entries.Add(RawText.From(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(*entry)));
        return entries;
    }

    public static string? Variable(string name) =>
        Environment().Find(entry => entry.StartsWith($"{name}=", StringComparison.Ordinal))?[(name.Length + 1)..];

    /// <summary>Opens a file for the program that this process becomes. The descriptor is never a standard one.</summary>
    public static int OpenForSuccessor(string path)
    {
        const int DuplicateFrom = 0, FirstFree = 3;
        using var file = Disk.Open(path);
        int descriptor = Control((int)file.DangerousGetHandle(), DuplicateFrom, FirstFree);
        return descriptor >= 0 ? descriptor : throw new IOException($"Cannot open '{path}': {Cause()}.");
    }

    /// <summary>Turns this process into another program. It returns only by throwing.</summary>
    public static void Become(string program, IEnumerable<string> arguments, IEnumerable<string> environment)
    {
        const int BrokenPipe = 13;
        nint[] words = Strings(arguments), variables = Strings(environment);
        RemoveRuntimeFiles();

        // .NET has the signal ignored, which the program and its children would inherit.
        Signal(BrokenPipe, 0);
        _ = Execute(RawText.Terminated(program), words, variables);
        throw new IOException($"Cannot run '{program}': {Cause()}.");
    }

    private static string Cause() => Marshal.GetLastPInvokeErrorMessage();

    private static nint[] Strings(IEnumerable<string> texts)
    {
        List<nint> strings = [];
        foreach (byte[] bytes in texts.Select(RawText.Terminated))
        {
            strings.Add(Marshal.AllocHGlobal(bytes.Length));
            Marshal.Copy(bytes, 0, strings[^1], bytes.Length);
        }

        return [.. strings, 0];
    }

    // The runtime removes its debugger's pipes only when it exits. Their names hold the process's id and starting time.
    private static void RemoveRuntimeFiles()
    {
        string status = RawText.From(Disk.ReadStart("/proc/self/stat", 4096));
        string key = $"{System.Environment.ProcessId}-{status[(status.LastIndexOf(')') + 2)..].Split(' ')[19]}";
        string[] names = [$"dotnet-diagnostic-{key}-socket", $"clr-debug-pipe-{key}-in", $"clr-debug-pipe-{key}-out"];
        foreach (string name in names) Disk.TryDelete(Path.Join(Path.GetTempPath(), name));
    }

    [LibraryImport("libc", EntryPoint = "access")]
    private static partial int Access(byte[] path, int mode);

    [LibraryImport("libc", EntryPoint = "getxattr")]
    private static partial nint GetAttribute(byte[] path, byte[] name, byte* value, nint size);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(int descriptor, int command, int argument);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Signal(int number, nint handler);

    [LibraryImport("libc", EntryPoint = "execve", SetLastError = true)]
    private static partial int Execute(byte[] path, nint[] arguments, nint[] environment);
}
