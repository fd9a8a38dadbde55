using System.Runtime.InteropServices;
using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>The settings of one of libav's encoders, before or after it is opened.</summary>
/// <param name="context">An AVCodecContext.</param>
internal sealed unsafe class LibavEncoder(nint context) : IEncoderSettings
{
    private const int SearchChildren = 1;

    public string Name => new((sbyte*)Layout.Field<nint>(Encoder, "AVCodec.name"));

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

    public double PixelRate => Layout.Array<int>(context, "AVCodecContext.framerate") is [> 0 and var frames, > 0 and var seconds]
        ? (double)frames / seconds * Layout.Field<int>(context, "AVCodecContext.width")
            * Layout.Field<int>(context, "AVCodecContext.height")
        : 0;

    public long BitRate => Layout.Field<long>(context, "AVCodecContext.bit_rate");

    public double QualityScale =>
        (double)Layout.Field<int>(context, "AVCodecContext.global_quality") / Layout.Constant("FF_QP2LAMBDA");

    private nint Encoder => Layout.Field<nint>(context, "AVCodecContext.codec");

    private int CodecId => Layout.Field<int>(Encoder, "AVCodec.id");

    public string? Text(string option)
    {
        nint value = 0;
        if (!Get("av_opt_get", option, &value)) return null;
        string? text = Marshal.PtrToStringUTF8(value);
        ((delegate* unmanaged<nint, void>)Layout.Function("avutil", "av_free"))(value);
        return text;
    }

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
