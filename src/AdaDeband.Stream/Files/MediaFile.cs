using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Streaming;

/// <summary>Opens files, pipes, devices and the standard streams, unbuffered. The path <c>-</c> is stdin or stdout.</summary>
internal static class MediaFile
{
    public const string Standard = "-";

    /// <summary>How a message refers to the path.</summary>
    public static string NameOf(string path, FileAccess access) =>
        path != Standard ? $"'{path}'" : access == FileAccess.Read ? "stdin" : "stdout";

    /// <summary>Whether the path stands for a descriptor that this process was given.</summary>
    public static bool IsInherited(string path, FileAccess access) => InheritedHandle(path, access) is not null;

    /// <summary>Whether an output is an input, by whatever name or redirection.</summary>
    public static bool AreOneFile(string input, string output)
    {
        return input != Standard && output != Standard
            ? FileStatus.AreOneFile(input, output)
            : StatusOf(input, FileAccess.Read) is { IsRegular: true } read && read == StatusOf(output, FileAccess.Write);

        static FileStatus? StatusOf(string path, FileAccess access) =>
            path == Standard ? FileStatus.OfStandard(access) : FileStatus.Of(path);
    }

    /// <exception cref="MediaException">The path cannot be read.</exception>
    public static Stream OpenRead(string path, CancellationToken cancellation)
    {
        string name = NameOf(path, FileAccess.Read);
        if (path != Standard && Disk.IsFolder(path))
            throw new MediaException($"Cannot read {name}: it is a folder; name a file.");
        try
        {
            return Open(path, FileAccess.Read, cancellation);
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Reading(name, error);
        }
    }

    /// <summary>Opens what exists already: a <see cref="PendingFile.WritePath"/>, or stdout.</summary>
    public static Stream OpenWrite(string path, CancellationToken cancellation) => Open(path, FileAccess.Write, cancellation);

    private static Stream Open(string path, FileAccess access, CancellationToken cancellation)
    {
        nint? inherited = InheritedHandle(path, access);
        if (inherited is not null && !OperatingSystem.IsWindows() && !Posix.WasInherited((int)inherited))
            throw new MediaException($"{NameOf(path, access)} is closed; connect it to a file or a pipe.");
        SafeFileHandle handle =
            inherited is null ? OpenHandle(path, access, cancellation) : new(inherited.Value, ownsHandle: false);
        return OperatingSystem.IsWindows() ? new FileStream(handle, access, bufferSize: 0) : new DescriptorStream(handle, access);
    }

    // Opening these names anew would start at offset 0, and so overwrite what the shell meant to append to.
    private static nint? InheritedHandle(string path, FileAccess access)
    {
        const string Numbered = "/dev/fd/";
        bool reads = access == FileAccess.Read;
        if (OperatingSystem.IsWindows()) return path == Standard ? WindowsFiles.StandardHandle(access) : null;
        if (path == Standard || path == (reads ? "/dev/stdin" : "/dev/stdout")) return reads ? 0 : 1;
        return path.StartsWith(Numbered, StringComparison.Ordinal) && Path.Exists(path)
            && int.TryParse(path.AsSpan(Numbered.Length), NumberStyles.None, null, out int descriptor) ? descriptor : null;
    }

    private static SafeFileHandle OpenHandle(string path, FileAccess access, CancellationToken cancellation)
    {
        SafeFileHandle OpenNow() => Disk.Open(path, access);
        if (FileStatus.Of(path) is not { IsPipe: true }) return OpenNow();

        // A named pipe opens only when its other end does.
        return Task.Factory.StartNew(OpenNow, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
