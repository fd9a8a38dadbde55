using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Streaming;

/// <summary>
/// What is done to files by name. On Linux it goes past .NET, which cannot name a file that is not UTF-8
/// (see <see cref="RawText"/>), and which refuses one that another program holds an advisory lock on.
/// </summary>
internal static unsafe partial class Disk
{
    private const int LongestPath = 4096, MostLinks = 40;
    private const int WriteOnly = 1, ReadAndWrite = 2, Creates = 0x40, Exclusive = 0x80, Truncates = 0x200, CloseOnExec = 0x80000;
    private const UnixFileMode ForAll = (UnixFileMode)0b110_110_110;

    /// <summary>Whether anything has this name, through any links.</summary>
    public static bool Exists(string? path) => IsFile(path) || IsFolder(path);

    /// <summary>Whether anything but a folder has this name.</summary>
    public static bool IsFile(string? path) =>
        path is not null && (FileStatus.Of(path) is { } status ? !status.IsFolder : File.Exists(path));

    public static bool IsFolder(string? path) => path is not null && (FileStatus.Of(path)?.IsFolder ?? Directory.Exists(path));

    /// <summary>Whether a listing would leave it out, as it does .DS_Store and Thumbs.db.</summary>
    public static bool IsHidden(string path) => Path.GetFileName(path) is ['.', ..]
        || (OperatingSystem.IsWindows() && File.GetAttributes(path).HasFlag(FileAttributes.Hidden));

    public static string FullPath(string path)
    {
        if (!OperatingSystem.IsLinux()) return Path.GetFullPath(path);
        byte* folder = stackalloc byte[LongestPath];
        if (!Path.IsPathRooted(path))
        {
            Check(GetCurrentFolder(folder, LongestPath) == null ? -1 : 0);
            path = Path.Join(RawText.From(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(folder)), path);
        }

        // After a link to a folder, two dots do not lead back.
        return path.Contains("/../", StringComparison.Ordinal) ? path : Path.GetFullPath(path);
    }

    /// <summary>The name that links lead to, which need not exist.</summary>
    public static string ResolveLinks(string fullPath)
    {
        for (int count = 0; LinkTarget(fullPath) is { } target; count++)
        {
            if (count == MostLinks) throw new IOException("Its links lead in a circle.");
            fullPath = Path.Combine(Path.GetDirectoryName(fullPath)!, target);
        }

        return fullPath;
    }

    /// <summary>Makes a folder, and those above it, where they are missing.</summary>
    public static void CreateFolder(string path)
    {
        if (IsFolder(path)) return;
        if (!OperatingSystem.IsLinux())
        {
            Directory.CreateDirectory(path);
            return;
        }

        if (Path.GetDirectoryName(path) is [_, ..] parent) CreateFolder(parent);
        if (MakeFolder(RawText.Terminated(path), 0b111_111_111) == 0) return;
        string cause = Marshal.GetLastPInvokeErrorMessage();
        if (!IsFolder(path)) throw new IOException($"Cannot make the folder '{path}': {cause}.");
    }

    /// <summary>The paths of all in a folder that is not a folder itself, in any order.</summary>
    public static List<string> FilesIn(string folder)
    {
        // Where struct dirent has its name, in glibc and in musl.
        const int NameOffset = 19;
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess) return [.. Directory.GetFiles(folder)];
        List<string> paths = [];
        nint listing = OpenFolder(RawText.Terminated(folder));
        for (byte* entry; listing != 0 && (entry = ReadFolder(listing)) != null;)
            paths.Add(Path.Join(folder, RawText.From(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + NameOffset))));

        // Only the error's number tells the list's end from a failure.
        int error = Marshal.GetLastPInvokeError();
        if (listing != 0) _ = CloseFolder(listing);
        return error == 0
            ? paths.FindAll(path => !IsFolder(path))
            : throw new IOException($"Cannot read the folder '{folder}': {Marshal.GetPInvokeErrorMessage(error)}.");
    }

    /// <summary>Opens what exists, and shares it with everyone.</summary>
    public static SafeFileHandle Open(string path, FileAccess access = FileAccess.Read) => OperatingSystem.IsLinux()
        ? Open(path, access switch { FileAccess.Read => 0, FileAccess.Write => WriteOnly, _ => ReadAndWrite }, 0)
        : File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>The first bytes of a file, up to a limit, however long or endless it is.</summary>
    public static byte[] ReadStart(string path, int limit)
    {
        using var file = new FileStream(Open(path), FileAccess.Read, bufferSize: 0);
        byte[] start = new byte[limit];
        return start[..file.ReadAtLeast(start, limit, throwOnEndOfStream: false)];
    }

    /// <summary>Makes an empty file where there is none.</summary>
    public static void CreateNew(string path, UnixFileMode? mode = null)
    {
        if (OperatingSystem.IsLinux())
        {
            Open(path, WriteOnly | Creates | Exclusive, mode ?? ForAll).Dispose();
            return;
        }

        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows()) creation.UnixCreateMode = mode;
        new FileStream(path, creation).Dispose();
    }

    /// <summary>Makes an empty file, or empties the one that is there.</summary>
    public static void Empty(string path)
    {
        if (OperatingSystem.IsLinux()) Open(path, WriteOnly | Creates | Truncates, ForAll).Dispose();
        else File.WriteAllBytes(path, []);
    }

    /// <summary>Renames a file, in place of any that has the new name.</summary>
    public static void Move(string from, string to)
    {
        if (OperatingSystem.IsLinux()) Check(Rename(RawText.Terminated(from), RawText.Terminated(to)));
        else File.Move(from, to, overwrite: true);
    }

    /// <summary>Deletes a file if it can. The failure that leads to a clean-up matters more than a leftover.</summary>
    public static void TryDelete(string path)
    {
        try
        {
            if (OperatingSystem.IsLinux()) _ = Unlink(RawText.Terminated(path));
            else File.Delete(path);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // The leftover stays.
        }
    }

    private static string? LinkTarget(string path)
    {
        if (!OperatingSystem.IsLinux()) return new FileInfo(path).LinkTarget;
        byte* target = stackalloc byte[LongestPath];
        nint length = ReadLink(RawText.Terminated(path), target, LongestPath);
        return length > 0 ? RawText.From(new(target, (int)length)) : null;
    }

    private static SafeFileHandle Open(string path, int flags, UnixFileMode mode)
    {
        const int Interrupted = 4;
        int descriptor;
        do descriptor = Open(RawText.Terminated(path), flags | CloseOnExec, (int)mode);
        while (descriptor < 0 && Marshal.GetLastPInvokeError() == Interrupted);
        return new(Check(descriptor), ownsHandle: true);
    }

    private static int Check(int result)
    {
        const int NotPermitted = 1, NoEntry = 2, Denied = 13, NoFolder = 20;
        if (result >= 0) return result;
        int error = Marshal.GetLastPInvokeError();
        string cause = Marshal.GetPInvokeErrorMessage(error);
        throw error switch
        {
            NoEntry or NoFolder => new FileNotFoundException(cause),
            NotPermitted or Denied => new UnauthorizedAccessException(cause),
            _ => new IOException(cause, error),
        };
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true)]
    private static partial int Open(byte[] path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true)]
    private static partial int Rename(byte[] from, byte[] to);

    [LibraryImport("libc", EntryPoint = "mkdir", SetLastError = true)]
    private static partial int MakeFolder(byte[] path, int mode);

    [LibraryImport("libc", EntryPoint = "opendir", SetLastError = true)]
    private static partial nint OpenFolder(byte[] path);

    [LibraryImport("libc", EntryPoint = "readdir", SetLastError = true)]
    private static partial byte* ReadFolder(nint listing);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint listing);

    [LibraryImport("libc", EntryPoint = "unlink")]
    private static partial int Unlink(byte[] path);

    [LibraryImport("libc", EntryPoint = "readlink")]
    private static partial nint ReadLink(byte[] path, byte* target, nint size);

    [LibraryImport("libc", EntryPoint = "getcwd", SetLastError = true)]
    private static partial byte* GetCurrentFolder(byte* folder, nint size);
}
