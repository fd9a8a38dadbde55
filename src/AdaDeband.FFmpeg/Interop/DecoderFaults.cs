using System.Collections.Concurrent;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Which of our decoders have concealed damage. libav's log also tells of the application's own decoders, so the key that one
/// carries is only ever looked up, and never followed.
/// </summary>
internal static unsafe class DecoderFaults
{
    private static readonly ConcurrentDictionary<nint, bool> HasFault = new();

    /// <summary>A new key. It is an address of our own, so it is nobody else's pointer.</summary>
    public static nint Open()
    {
        nint key = Libav.Allocated(ffmpeg.av_malloc(1));
        HasFault[key] = false;
        return key;
    }

    public static void Add(nint key) => HasFault.TryUpdate(key, true, false);

    /// <summary>Whether there was a fault since the last call.</summary>
    public static bool Take(nint key) => HasFault.TryUpdate(key, false, true);

    public static void Close(nint key)
    {
        if (HasFault.TryRemove(key, out _)) ffmpeg.av_free((void*)key);
    }
}
