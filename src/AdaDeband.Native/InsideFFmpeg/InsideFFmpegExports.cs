using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary>What native/preload.c calls, inside the ffmpeg program. This is no part of the public ABI.</summary>
internal static unsafe class InsideFFmpegExports
{
    // AVERROR_EXTERNAL, and AVERROR(ENOMEM).
    private const int Failed = -0x20545845, NoMemory = -12;

    // An encoder's own field for its user belongs to ffmpeg. Null stands for an encoder that is left alone.
    private static readonly ConcurrentDictionary<nint, EncoderFilter?> Filters = new();

    static InsideFFmpegExports() => Layout.FindLibraries = () => new LinkedLibraries();

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_send_frame")]
    public static int SendFrame(
        nint encoder, nint frame, delegate* unmanaged<nint, nint, int> send, sbyte* order,
        delegate* unmanaged<int, nint, void> write, FFmpegOutput* outputs, int outputCount)
    {
        var log = new FFmpegLog(write);
        try
        {
            // ffmpeg feeds an encoder from one thread.
            if (!Filters.TryGetValue(encoder, out EncoderFilter? filter))
                Filters[encoder] = filter = Create(new(encoder), new(order), new(outputs, outputCount), log);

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

    private static EncoderFilter? Create(LibavEncoder encoder, string orderText, Span<FFmpegOutput> outputs, FFmpegLog log)
    {
        if (!encoder.IsVideo) return null;
        var (order, quality) = (InsideFFmpegOrder.Parse(orderText), EncoderQuality.Of(encoder));
        if (!order.IsOnlyForLossy || !(quality.IsLossless || FFmpegOutput.NoneIsVideoOf(encoder, outputs)))
            return new(encoder, order, log);
        var (width, height) = encoder.Size;
        log.Inform($"{width}x{height} for {EncoderFilter.NameOf(quality)}: left as it is, as --only lossy asks");
        return null;
    }
}
