using System.Runtime.InteropServices;
using AdaDeband.Cli;

namespace AdaDeband.Native;

/// <summary>The filter in front of one of ffmpeg's video encoders.</summary>
internal sealed unsafe class EncoderFilter : IDisposable
{
    // libavutil pads its own frames so, and some encoders read that far.
    private const int SpareRows = 32, SpareBytes = 128;

    private readonly BufferPool[] _pools = [new(), new(), new(), new()];
    private readonly ProgramLog _log;
    private readonly DebandOptions _options;
    private readonly HostFilter _filter;
    private readonly string _encoder;
    private FrameShape? _shape;

    public EncoderFilter(LibavEncoder encoder, PreloadOrder order, ProgramLog log)
    {
        var quality = EncoderQuality.Of(encoder);
        _options = order.Filter.WithDitherChosen(GrainChoice.For(encoder));
        (_log, _filter) = (log, new(_options, order.Threads));
        _encoder = quality.Encoder is "wrapped_avframe" or "rawvideo" ? "uncompressed output" : $"{quality}";
    }

    /// <summary>
    /// The frame that the encoder is to get instead, or null if it gets the same. ffmpeg shares its frames between encoders, so
    /// each plane that changes gets new memory.
    /// </summary>
    public ProgramFrame? Apply(ProgramFrame frame)
    {
        if (_shape?.Fits(frame) != true) Announce(_shape = new(frame));
        if (_shape.Components.Length == 0 || _filter.Debander.PassesThrough(PlaneKind.Luma)) return null;

        ProgramFrame filtered = frame.Share();
        try
        {
            HostPicture source = _shape.PictureOf(frame);
            for (int index = 0; index < source.PlaneCount; index++)
                if (Changes(source, index)) Renew(filtered, source.Planes[index], _shape.RowsInBytes[index]);
            HostPicture result = _shape.PictureOf(filtered);
            for (int index = 0; index < source.PlaneCount; index++)
                if (!Changes(source, index)) result.Planes[index] = default;
            _filter.Process(source, result);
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

    private bool Changes(in HostPicture picture, int index) => !_filter.Debander.PassesThrough(picture.KindOf(index));

    // The stride stays what it was, as some encoders expect those of the planes to keep their proportion.
    private void Renew(ProgramFrame frame, Raster old, int rowInBytes)
    {
        int plane = old.Packing.Plane, stride = Math.Max(Math.Abs(old.StrideInBytes), rowInBytes);
        if (frame.Data[plane] != old.Start) return;
        nint start = frame.Hold(_pools[plane].Rent((nint)stride * (old.Height + SpareRows) + SpareBytes));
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
                "end the filters with hwdownload,format=nv12 and use an encoder that takes frames from memory.");
        }
        else if (shape.Components.Length == 0)
        {
            _log.Warn(
                $"The frames for {_encoder} are {shape.Name}, and are NOT debanded; " +
                "add -pix_fmt with YUV, RGB or grey of 8 to 16 bits, if the encoder takes one.");
        }
        else
        {
            _log.Inform(_filter.Debander.PassesThrough(PlaneKind.Luma)
                ? $"{shape} for {_encoder}: left as it is, as the options ask"
                : $"{shape} for {_encoder}: {OptionNames.Describe(_options)}");
        }
    }
}
