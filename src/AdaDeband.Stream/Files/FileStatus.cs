using System.Runtime.InteropServices;

namespace AdaDeband.Streaming;

/// <summary>What a path leads to, through any links. .NET tells neither a pipe from a file nor two names of one file.</summary>
internal readonly partial record struct FileStatus(int Type, long Device, UInt128 Inode)
{
    private const int TypeBits = 0xF000, RegularType = 0x8000, FolderType = 0x4000, PipeType = 0x1000;

    /// <summary>A pipe that has no number.</summary>
    public static FileStatus Pipe => new(PipeType, 0, 0);

    public bool IsRegular => Type == RegularType;

    public bool IsPipe => Type == PipeType;

    public bool IsFolder => Type == FolderType;

    public static FileStatus OnDisk(bool isFolder, long device, UInt128 inode) =>
        new(isFolder ? FolderType : RegularType, device, inode);

    /// <summary>Null where nothing has the name, and where the system cannot tell.</summary>
    public static FileStatus? Of(string path)
    {
        if (OperatingSystem.IsWindows()) return WindowsFiles.StatusOf(path);
        Span<byte> status = stackalloc byte[256];
        try
        {
            if (OperatingSystem.IsLinux()) return OnLinux(path, status);
            return OperatingSystem.IsMacOS() ? OnMacOS(path, status) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null; // musl has statx only from 1.2.5.
        }
    }

    /// <summary>Of stdin or stdout.</summary>
    public static FileStatus? OfStandard(FileAccess access) => OperatingSystem.IsWindows()
        ? WindowsFiles.StatusOf(WindowsFiles.StandardHandle(access))
        : Of(access == FileAccess.Read ? "/dev/stdin" : "/dev/stdout");

    /// <summary>What is equal for all names of one file or folder. Where the system cannot tell, that is its full path.</summary>
    public static object IdentityOf(string path) => Of(path) ?? (object)(OperatingSystem.IsWindows()
        ? Path.TrimEndingDirectorySeparator(WindowsFiles.WithoutPrefix(Path.GetFullPath(path))).ToUpperInvariant()
        : Path.TrimEndingDirectorySeparator(Disk.FullPath(path)));

    /// <summary>Whether both paths name one regular file.</summary>
    public static bool AreOneFile(string first, string second) => Of(first) is { } status
        ? status.IsRegular && status == Of(second)
        : File.Exists(first) && File.Exists(second) && IdentityOf(first).Equals(IdentityOf(second));

    // Unlike struct stat, struct statx is laid out alike on every processor.
    private static FileStatus? OnLinux(string path, Span<byte> status)
    {
        const int CurrentFolder = -100, TypeAndInode = 0x101;
        if (StatX(CurrentFolder, RawText.Terminated(path), 0, TypeAndInode, status) != 0) return null;
        long device = MemoryMarshal.Read<long>(status[136..]), inode = MemoryMarshal.Read<long>(status[32..]);
        return From(MemoryMarshal.Read<ushort>(status[28..]), device, inode);
    }

    private static FileStatus? OnMacOS(string path, Span<byte> status)
    {
        int result = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? Stat64(path, status) : Stat(path, status);
        return result != 0 ? null : From(
            MemoryMarshal.Read<ushort>(status[4..]), MemoryMarshal.Read<int>(status), MemoryMarshal.Read<long>(status[8..]));
    }

    private static FileStatus From(ushort mode, long device, long inode) => new(mode & TypeBits, device, (ulong)inode);

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int StatX(int folder, byte[] path, int flags, uint wanted, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, Span<byte> status);

    [LibraryImport("libc", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat64(string path, Span<byte> status);
}
