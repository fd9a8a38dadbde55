namespace AdaDeband.FFmpeg;

/// <summary>Takes decoded audio of any format, and gives it back in an encoder's format and in frames of any length.</summary>
internal sealed unsafe class SampleQueue(CodecContext encoder) : IDisposable
{
    private const string Failure = "Cannot convert the audio";

    private readonly Resampler _resampler = new();
    private readonly Fifo _fifo = new(encoder);
    private readonly NativeFrame _converted = new();

    /// <summary>The samples that can be taken.</summary>
    public int Count => ffmpeg.av_audio_fifo_size(_fifo.Pointer);

    /// <summary>The samples that were added and not yet taken, with those that the resampler still holds.</summary>
    public long Backlog => Count + (IsResampling ? ffmpeg.swr_get_delay(_resampler.Pointer, encoder.SampleRate) : 0);

    private bool IsResampling => ffmpeg.swr_is_initialized(_resampler.Pointer) != 0;

    /// <summary>Adds a frame or, for null, what the resampler still holds.</summary>
    public void Add(NativeFrame? decoded)
    {
        if (decoded is null && !IsResampling) return;
        if (decoded is { ChannelLayout.IsNamed: false }) decoded.ChannelLayout.SetUsual();
        int result = Resample(decoded);
        if (result == ffmpeg.AVERROR_INPUT_CHANGED)
        {
            Add(null);
            ffmpeg.swr_close(_resampler.Pointer);
            result = Resample(decoded);
        }

        Libav.Check(result, Failure);
        Enqueue();
    }

    public void AddSilence(int count)
    {
        Describe(_converted, count);
        _converted.Allocate();
        ffmpeg.av_samples_set_silence((byte**)_converted.Channels, 0, count, encoder.ChannelLayout.Count, encoder.SampleFormat);
        Enqueue();
    }

    public void Take(NativeFrame frame, int count)
    {
        Describe(frame, count);
        frame.Allocate();
        Libav.Check(ffmpeg.av_audio_fifo_read(_fifo.Pointer, frame.Channels, count), Failure);
    }

    public void Dispose()
    {
        _resampler.Dispose();
        _fifo.Dispose();
        _converted.Dispose();
    }

    private int Resample(NativeFrame? decoded)
    {
        Describe(_converted, 0);
        return ffmpeg.swr_convert_frame(_resampler.Pointer, _converted.Pointer, decoded is null ? null : decoded.Pointer);
    }

    private void Enqueue() =>
        Libav.Check(ffmpeg.av_audio_fifo_write(_fifo.Pointer, _converted.Channels, _converted.SampleCount), Failure);

    private void Describe(NativeFrame frame, int count)
    {
        frame.Clear();
        (frame.SampleFormat, frame.SampleRate, frame.SampleCount) = (encoder.SampleFormat, encoder.SampleRate, count);
        frame.ChannelLayout.CopyFrom(encoder.ChannelLayout);
    }

    private sealed class Resampler() : NativeObject(Libav.Allocated(ffmpeg.swr_alloc()))
    {
        public SwrContext* Pointer => (SwrContext*)Address;

        protected override void Free(nint address) => ffmpeg.swr_free((SwrContext**)&address);
    }

    private sealed class Fifo(CodecContext encoder)
        : NativeObject(Libav.Allocated(ffmpeg.av_audio_fifo_alloc(encoder.SampleFormat, encoder.ChannelLayout.Count, 1)))
    {
        public AVAudioFifo* Pointer => (AVAudioFifo*)Address;

        protected override void Free(nint address) => ffmpeg.av_audio_fifo_free((AVAudioFifo*)address);
    }
}
