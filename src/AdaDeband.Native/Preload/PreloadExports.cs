using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using AdaDeband.Cli;

namespace AdaDeband.Native;

/// <summary>What native/preload.c calls, inside the ffmpeg program. This is no part of the public ABI.</summary>
internal static unsafe class PreloadExports
{
    // AVERROR_EXTERNAL, and AVERROR(ENOMEM).
    private const int Failed = -0x20545845, NoMemory = -12;

    // An encoder's own field for its user belongs to ffmpeg. Null stands for an encoder that is not of video.
    private static readonly ConcurrentDictionary<nint, EncoderFilter?> Filters = new();

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_send_frame")]
    public static int SendFrame(
        nint encoder, nint frame, delegate* unmanaged<nint, nint, int> send, sbyte* order,
        delegate* unmanaged<int, nint, void> write)
    {
        var log = new ProgramLog(write);
        try
        {
            // ffmpeg feeds an encoder from one thread.
            if (!Filters.TryGetValue(encoder, out EncoderFilter? filter))
            {
                var settings = new LibavEncoder(encoder);
                Filters[encoder] = filter = settings.IsVideo ? new(settings, PreloadOrder.Parse(new(order)), log) : null;
            }

            if (filter?.Apply(new(frame)) is not { } filtered) return send(encoder, frame);
            using (filtered) return send(encoder, filtered.Address);
        }
        catch (OutOfMemoryException)
        {
            return NoMemory;
        }
        catch (Exception error)
        {
            log.Error(error.Message);
            return Failed;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_forget")]
    public static void Forget(nint encoder)
    {
        if (Filters.TryRemove(encoder, out EncoderFilter? filter)) filter?.Dispose();
    }
}
