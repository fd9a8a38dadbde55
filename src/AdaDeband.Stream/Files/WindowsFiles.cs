using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Streaming;

/// <summary>What Windows knows of a file and .NET does not tell.</summary>
[SupportedOSPlatform("windows")]
internal static partial class WindowsFiles
{
    private const string Verbatim = @"\\?\", Device = @"\\.\", Share = @"UNC\";

    /// <summary>Null where nothing has the name, or where its disk does not number its files.</summary>
    public static FileStatus? StatusOf(string path)
    {
        const int OpenExisting = 3, OpensFolders = 0x0200_0000;
        if (path.AsSpan().Trim(' ').IsEmpty || path.Contains('\0')) return null;
        string fullPath = Path.GetFullPath(path);

        // To open a named pipe would use up a connection.
        if (IsNamedPipe(fullPath)) return FileStatus.Pipe;
        using SafeFileHandle file =
            Open(OfAnyLength(fullPath), access: 0, FileShare.ReadWrite | FileShare.Delete, 0, OpenExisting, OpensFolders, 0);
        return file.IsInvalid ? null : StatusOf(file.DangerousGetHandle());
    }

    /// <inheritdoc cref="StatusOf(string)"/>
    public static FileStatus? StatusOf(nint handle)
    {
        const int OnDisk = 1, IdClass = 18;
        if (GetFileType(handle) != OnDisk) return null;

        // BY_HANDLE_FILE_INFORMATION starts with the attributes, has the volume at 7, and ends with the index.
        Span<uint> information = stackalloc uint[13];
        if (!GetInformation(handle, information)) return null;
        UInt128 index = (ulong)information[11] << 32 | information[12];

        // FILE_ID_INFO, which FAT lacks, has the 128 bits that ReFS needs, after 64 for the volume.
        Span<byte> id = stackalloc byte[24];
        if (GetInformation(handle, IdClass, id, id.Length) && MemoryMarshal.Read<UInt128>(id[8..]) is var wide && wide != 0)
            index = wide;
        bool isUnnumbered = index == 0 || index == ulong.MaxValue || index == UInt128.MaxValue;
        bool isFolder = ((FileAttributes)information[0]).HasFlag(FileAttributes.Directory);
        return isUnnumbered ? null : FileStatus.OnDisk(isFolder, information[7], index);
    }

    /// <summary>Whether a full path names a pipe, or a device such as NUL. A file may have a device's prefix too.</summary>
    public static bool IsPipeOrDevice(string fullPath) =>
        IsNamedPipe(fullPath) || (HasPrefix(fullPath) && !fullPath.AsSpan(Device.Length).Contains('\\'));

    /// <summary>A full path in its usual spelling.</summary>
    public static string WithoutPrefix(string fullPath) => !HasPrefix(fullPath) ? fullPath
        : fullPath.AsSpan(Device.Length).StartsWith(Share, StringComparison.OrdinalIgnoreCase)
            ? @"\\" + fullPath[(Device.Length + Share.Length)..]
            : fullPath[Device.Length..];

    public static nint StandardHandle(FileAccess access)
    {
        const int Input = -10, Output = -11;
        return GetStdHandle(access == FileAccess.Read ? Input : Output);
    }

    private static bool HasPrefix(string path) =>
        path.StartsWith(Verbatim, StringComparison.Ordinal) || path.StartsWith(Device, StringComparison.Ordinal);

    private static bool IsNamedPipe(string fullPath) =>
        fullPath.Split('\\') is ["", "", _, var share, _, ..] && share.Equals("pipe", StringComparison.OrdinalIgnoreCase);

    // Without the prefix, a path may have only 259 characters.
    private static string OfAnyLength(string fullPath) => HasPrefix(fullPath) ? fullPath
        : fullPath is ['\\', '\\', .. var onServer] ? Verbatim + Share + onServer
        : Verbatim + fullPath;

    [LibraryImport("kernel32", EntryPoint = "CreateFileW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle Open(
        string path, int access, FileShare share, nint security, int disposition, int flags, nint template);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(nint handle);

    [LibraryImport("kernel32", EntryPoint = "GetFileInformationByHandle")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetInformation(nint handle, Span<uint> information);

    [LibraryImport("kernel32", EntryPoint = "GetFileInformationByHandleEx")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetInformation(nint handle, int informationClass, Span<byte> information, int size);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);
}
