using System.Runtime.InteropServices;
using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>
/// What a video encoder is set to, before or after it is opened. It needs no FFmpeg.AutoGen, so that the library inside the
/// ffmpeg program reads an encoder just as the command does.
/// </summary>
/// <param name="context">An AVCodecContext.</param>
internal readonly unsafe struct EncoderSettings(nint context)
{
    private const int SearchChildren = 1;

    /// <summary>Such as <c>libx264</c>.</summary>
    public string Name => new((sbyte*)Layout.Field<nint>(Encoder, "AVCodec.name"));

    /// <summary>Such as <c>h264</c>.</summary>
    public string Codec => new(((delegate* unmanaged<int, sbyte*>)Layout.Function("avcodec", "avcodec_get_name"))(CodecId));

    public bool IsVideo => Layout.Field<int>(Encoder, "AVCodec.type") == 0;

    public bool IsAlwaysLossless
    {
        get
        {
            nint descriptor = ((delegate* unmanaged<int, nint>)Layout.Function("avcodec", "avcodec_descriptor_get"))(CodecId);
            int traits = descriptor == 0 ? 0 : Layout.Field<int>(descriptor, "AVCodecDescriptor.props");
            int lossless = Layout.Constant("AV_CODEC_PROP_LOSSLESS");
            return (traits & (lossless | Layout.Constant("AV_CODEC_PROP_LOSSY"))) == lossless;
        }
    }

    public int Depth => PixelPacking.Of(Layout.Field<int>(context, "AVCodecContext.pix_fmt"))[0].Depth;

    /// <summary>Pixels a second, or 0 if the frame rate is not known.</summary>
    public double PixelRate => Layout.Array<int>(context, "AVCodecContext.framerate") is [> 0 and var frames, > 0 and var seconds]
        ? (double)frames / seconds * Layout.Field<int>(context, "AVCodecContext.width")
            * Layout.Field<int>(context, "AVCodecContext.height")
        : 0;

    public long BitRate => Layout.Field<long>(context, "AVCodecContext.bit_rate");

    /// <summary>The value of <c>-q:v</c>, or 0.</summary>
    public double QualityScale =>
        (double)Layout.Field<int>(context, "AVCodecContext.global_quality") / Layout.Constant("FF_QP2LAMBDA");

    private nint Encoder => Layout.Field<nint>(context, "AVCodecContext.codec");

    private int CodecId => Layout.Field<int>(Encoder, "AVCodec.id");

    /// <summary>An option's value, if the encoder has such an option.</summary>
    public string? Text(string option)
    {
        nint value = 0;
        if (!Get("av_opt_get", option, &value)) return null;
        string? text = Marshal.PtrToStringUTF8(value);
        ((delegate* unmanaged<nint, void>)Layout.Function("avutil", "av_free"))(value);
        return text;
    }

    /// <inheritdoc cref="Text"/>
    public double? Number(string option)
    {
        double value;
        return Get("av_opt_get_double", option, &value) ? value : null;
    }

    private bool Get(string function, string option, void* value)
    {
        var get = (delegate* unmanaged<nint, byte*, int, void*, int>)Layout.Function("avutil", function);
        fixed (byte* name = Encoding.UTF8.GetBytes($"{option}\0")) return get(context, name, SearchChildren, value) >= 0;
    }
}
