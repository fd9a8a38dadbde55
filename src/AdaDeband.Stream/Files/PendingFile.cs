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
        WritePath = _target = Path.GetFullPath(path);
        if (Directory.Exists(_target) || Path.EndsInDirectorySeparator(_target))
            throw new MediaException($"Cannot write {_name}: it is a folder; name a file in it.");
        _settled = IsDirect = inPlace || IsPipeOrDevice(_target);
        try
        {
            if (inPlace && !IsPipeOrDevice(_target)) File.WriteAllBytes(_target, []);
            if (IsDirect) return;
            if (new FileInfo(_target).LinkTarget is not null)
                _target = File.ResolveLinkTarget(_target, returnFinalTarget: true)!.FullName;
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
            if (!OperatingSystem.IsWindows() && File.Exists(_target)) KeepPermissions();
            File.Move(WritePath, _target, overwrite: true);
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
        try
        {
            File.Delete(WritePath);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // The failure that led here matters more than a leftover.
        }
    }

    internal static bool IsPipeOrDevice(string fullPath)
    {
        if (OperatingSystem.IsWindows()) return fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);

        // These name a descriptor that the caller holds open, even where it leads to a regular file.
        return fullPath is "/dev/stdout" or "/dev/stderr"
            || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || fullPath.StartsWith("/proc/", StringComparison.Ordinal)
            || FileStatus.Of(fullPath) is { IsRegular: false };
    }

    private static string CreateBeside(string target)
    {
        var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (File.Exists(target))
        {
            // A rename would replace a write-protected file, and a private one must not be readable while it is written.
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            if (!OperatingSystem.IsWindows())
                creation.UnixCreateMode = File.GetUnixFileMode(target) | UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        string name = Path.GetFileName(target);
        int length = Math.Min(name.Length, LongestStem);
        if (char.IsHighSurrogate(name[length - 1])) length--;
        string path = Path.Join(Path.GetDirectoryName(target), $"{name[..length]}.{Random.Shared.Next():x8}.part");
        new FileStream(path, creation).Dispose();
        return path;
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private void KeepPermissions()
    {
        try
        {
            File.SetUnixFileMode(WritePath, File.GetUnixFileMode(_target));
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // FAT and some network disks have no permissions to set.
        }
    }
}
