using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Streaming;

/// <summary>
/// An output file that takes its name only when it is whole, so that a failure or a kill never harms an earlier file.
/// Write to <see cref="WritePath"/>, close it, and call <see cref="Commit"/>. Pipes and devices are written directly.
/// </summary>
public sealed class PendingFile : IDisposable
{
    // Leaves room for the suffix within 255 bytes, at three bytes a character.
    private const int LongestStem = 72;

    private readonly string _name;
    private readonly string _target;
    private bool _settled;

    /// <summary>
    /// Creates an empty file beside the one at <paramref name="path"/>, or beside the one that a link there leads to.
    /// </summary>
    /// <param name="path">The name that the file is to have.</param>
    /// <param name="inPlace">Whether to empty the file itself instead, and write it directly, as a live recording needs.</param>
    /// <exception cref="MediaException">The path is a folder, or cannot be written.</exception>
    public PendingFile(string path, bool inPlace = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _name = $"'{path}'";
        WritePath = _target = Disk.FullPath(path);
        if (Disk.IsFolder(_target) || Path.EndsInDirectorySeparator(_target))
            throw new MediaException($"Cannot write {_name}: it is a folder; name a file in it.");
        _settled = IsDirect = inPlace || IsPipeOrDevice(_target);
        try
        {
            if (inPlace && !IsPipeOrDevice(_target)) Disk.Empty(_target);
            if (IsDirect) return;
            _target = Disk.ResolveLinks(_target);
            WritePath = CreateBeside(_target);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(_name, error);
        }
    }

    /// <summary>The full path to open for writing.</summary>
    public string WritePath { get; }

    /// <summary>
    /// Whether <see cref="WritePath"/> is the output itself: a pipe, a device, or a file that is written in place.
    /// </summary>
    public bool IsDirect { get; }

    /// <summary>Gives the finished file its name, in place of any earlier file, whose permissions it keeps.</summary>
    /// <exception cref="MediaException">The file cannot be renamed.</exception>
    public void Commit()
    {
        if (_settled) return;
        try
        {
            if (!OperatingSystem.IsWindows() && Disk.IsFile(_target)) KeepPermissions();
            Disk.Move(WritePath, _target);
            _settled = true;
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(_name, error);
        }
    }

    /// <summary>Deletes what was written, unless it was committed.</summary>
    public void Dispose()
    {
        if (_settled) return;
        _settled = true;
        Disk.TryDelete(WritePath);
    }

    internal static bool IsPipeOrDevice(string path)
    {
        string fullPath = Disk.FullPath(path);
        if (OperatingSystem.IsWindows()) return WindowsFiles.IsPipeOrDevice(fullPath);

        // These name a descriptor that the caller holds open, even where it leads to a regular file.
        return fullPath is "/dev/stdout" or "/dev/stderr"
            || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || fullPath.StartsWith("/proc/", StringComparison.Ordinal)
            || FileStatus.Of(fullPath) is { IsRegular: false };
    }

    private static string CreateBeside(string target)
    {
        UnixFileMode? mode = null;
        if (Disk.IsFile(target))
        {
            // A rename would replace a write-protected file, and a private one must not be readable while it is written.
            using var earlier = Disk.Open(target, FileAccess.Write);
            if (!OperatingSystem.IsWindows())
                mode = File.GetUnixFileMode(earlier) | UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        string name = Path.GetFileName(target);
        int length = Math.Min(name.Length, LongestStem);
        if (char.IsHighSurrogate(name[length - 1])) length--;
        string path = Path.Join(Path.GetDirectoryName(target), $"{name[..length]}.{Random.Shared.Next():x8}.part");
        Disk.CreateNew(path, mode);
        return path;
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private void KeepPermissions()
    {
        try
        {
            using SafeFileHandle earlier = Disk.Open(_target, FileAccess.Write), written = Disk.Open(WritePath, FileAccess.Write);
            File.SetUnixFileMode(written, File.GetUnixFileMode(earlier));
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // FAT and some network disks have no permissions to set.
        }
    }
}
