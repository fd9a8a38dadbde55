using System.Runtime.InteropServices;

namespace AdaDeband.Streaming;

/// <summary>The system calls behind <see cref="DescriptorStream"/>, on Linux and macOS.</summary>
internal static unsafe partial class Posix
{
    public const short Readable = 1, Writable = 4;

    /// <summary>The most pieces that one gathering write takes.</summary>
    public const int MaxPieces = 1024;

    private const int Interrupted = 4;

    /// <summary>Throws for the last call's error, unless it only says to try again.</summary>
    public static void ThrowUnlessTransient()
    {
        int error = Marshal.GetLastPInvokeError();
        int wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;
        if (error != Interrupted && error != wouldBlock) throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    /// <summary>
    /// Whether the process was started with this descriptor. The runtime opens its own to close on exec, and they take the
    /// number of any standard stream that was closed.
    /// </summary>
    public static bool WasInherited(int descriptor)
    {
        const int GetFlags = 1;
        return Control(descriptor, GetFlags, 0) == 0;
    }

    /// <summary>Whether the descriptor became ready, or failed, in time.</summary>
    public static bool IsReady(int descriptor, short events, int timeoutInMilliseconds)
    {
        var request = new PollRequest(descriptor, events, 0);
        return Poll(&request, 1, timeoutInMilliseconds) > 0;
    }

    /// <summary>Grows a Linux pipe, unless the user has reached the limit for all pipes together.</summary>
    public static void GrowPipe(int descriptor, int bytes)
    {
        const int SetSize = 1031, GetSize = 1032;
        if (Control(descriptor, GetSize, 0) < bytes) _ = Control(descriptor, SetSize, bytes);
    }

    /// <summary>
    /// Opens a Linux pipe again, for writes that never block. A flag on the first would reach all who share it.
    /// </summary>
    public static int ReopenWithoutBlocking(int descriptor)
    {
        const int WriteOnly = 1, NonBlocking = 0x800, CloseOnExec = 0x80000;
        return Open($"/proc/self/fd/{descriptor}", WriteOnly | NonBlocking | CloseOnExec);
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, byte* buffer, nint length);

    [LibraryImport("libc", EntryPoint = "writev", SetLastError = true)]
    public static partial nint Write(int descriptor, Piece* pieces, int count);

    [LibraryImport("libc", EntryPoint = "lseek")]
    public static partial nint Seek(int descriptor, nint offset, SeekOrigin origin);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(PollRequest* requests, nuint count, int timeoutInMilliseconds);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, int argument);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    /// <summary>A run of bytes that does not move: <c>struct iovec</c>.</summary>
    public readonly record struct Piece(nint Start, nint Length);

    private readonly record struct PollRequest(int Descriptor, short Events, short Result);
}
