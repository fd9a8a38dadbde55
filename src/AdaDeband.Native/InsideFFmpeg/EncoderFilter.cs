using System.Runtime.InteropServices;
using AdaDeband.Detection;

namespace AdaDeband.Native;

/// <summary>The filter in front of one of ffmpeg's video encoders.</summary>
internal sealed unsafe class EncoderFilter : IDisposable
{
    private readonly BufferPool[] _pools = [new(), new(), new(), new()];
    private readonly FFmpegLog _log;
    private readonly DebandOptions _options;
    private readonly HostFilter _filter;
    private readonly string _encoder;
    private readonly BandWatch? _watch;
    private FrameShape? _shape;

    public EncoderFilter(LibavEncoder own, InsideFFmpegOrder order, FFmpegLog log)
    {
        var (filter, named) = order.Options.Read();

        // A lossy encoder gets its own grain. Any other may be the start of a pipe.
        IEncoderSettings encoder = named is not null && EncoderQuality.Of(own).IsLossless
            ? named.FedWith(new(own.Size.Width, own.Size.Height, Depth: own.Depth), own.FrameRate)
            : own;
        EncoderNeeds needs = GrainChoice.For(encoder);
        var quality = EncoderQuality.Of(encoder);
        if (needs.WarnsOfBands(filter)) _watch = new(() => log.Warn(GrainChoice.Warning(quality, "-pix_fmt yuv420p10le")));
        _options = needs.Settle(filter);
        (_log, _filter, _encoder) = (log, new(_options, order.Threads), NameOf(quality));
    }

    /// <summary>An encoder and its quality, for the log.</summary>
    public static string NameOf(EncoderQuality quality) =>
        quality.Encoder is "wrapped_avframe" or "rawvideo" ? "uncompressed output" : $"{quality}";

    /// <summary>
    /// The frame that the encoder is to get instead, or null if it gets the same. ffmpeg shares its frames between encoders, so
    /// each plane that changes gets new memory.
    /// </summary>
    public FFmpegFrame? Apply(FFmpegFrame frame)
    {
        if (_shape?.Fits(frame) != true) Announce(_shape = new(frame));
        if (_shape.Components.Length == 0 || !ChangesAny(_shape)) return null;

        FFmpegFrame filtered = frame.Share();
        try
        {
            HostPicture source = _shape.PictureOf(frame);
            for (int index = 0; index < source.PlaneCount; index++)
                if (Changes(_shape, index)) Renew(filtered, source.Planes[index], _shape.RowsInBytes[index]);
            HostPicture result = _shape.PictureOf(filtered);
            for (int index = 0; index < source.PlaneCount; index++)
                if (!Changes(_shape, index)) result.Planes[index] = default;
            _filter.Process(source, result);
            _watch?.Look(_filter.Luma);
            return filtered;
        }
        catch
        {
            filtered.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (BufferPool pool in _pools) pool.Dispose();
    }

    private bool Changes(FrameShape shape, int index) => !_filter.PassesThrough(shape.Colours, index);

    // The two planes of chroma go together.
    private bool ChangesAny(FrameShape shape) => Changes(shape, 0) || (shape.Colours == Colours.Yuv && Changes(shape, 1));

    // The stride stays what it was, as some encoders expect those of the planes to keep their proportion.
    private void Renew(FFmpegFrame frame, Raster old, int rowInBytes)
    {
        int plane = old.Packing.Plane, stride = Math.Max(Math.Abs(old.StrideInBytes), rowInBytes);
        if (frame.Data[plane] != old.Start) return;
        nint start = frame.Hold(plane, _pools[plane].Rent((nint)stride * old.Height + EncoderPadding.InBytes(stride)));
        (frame.Data[plane], frame.LineSizes[plane]) = (start, stride);

        // What shares the plane, such as alpha, must come along.
        for (nint y = 0; !old.Packing.IsAlone && y < old.Height; y++)
            NativeMemory.Copy((void*)(old.Start + y * old.StrideInBytes), (void*)(start + y * stride), (nuint)rowInBytes);
    }

    private void Announce(FrameShape shape)
    {
        if (shape.IsOnGpu)
        {
            _log.Warn(
                $"The frames for {_encoder} are on a GPU ({shape.Name}), and are NOT debanded; " +
                "end the filters with hwdownload,format=nv12 and use an encoder that takes frames from memory. " +
                "In a media server, turn hardware encoding off.");
        }
        else if (shape.IsTooLarge)
        {
            _log.Warn(
                $"The frames for {_encoder} are {shape}, and are NOT debanded; " +
                $"the filter takes {SizeLimit.Side} pixels on a side, and 2^27 in all.");
        }
        else if (shape.Components.Length == 0)
        {
            _log.Warn(
                $"The frames for {_encoder} are {shape.Name}, and are NOT debanded; " +
                "add -pix_fmt with YUV, RGB or grey of 8 to 16 bits, if the encoder takes one.");
        }
        else
        {
            string work = ChangesAny(shape) ? OptionNames.Describe(_options) : "left as it is, as the options ask";
            _log.Inform($"{shape} for {_encoder}: {work}");
        }
    }
}
