using System.Runtime.InteropServices;
using System.Text;

namespace AdaDeband.Hosts;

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

    public (int Width, int Height) Size =>
        (Layout.Field<int>(context, "AVCodecContext.width"), Layout.Field<int>(context, "AVCodecContext.height"));

    public double FrameRate => Layout.Array<int>(context, "AVCodecContext.framerate") is [> 0 and var frames, > 0 and var seconds]
        ? (double)frames / seconds
        : 0;

    public long BitRate => Layout.Field<long>(context, "AVCodecContext.bit_rate");

    public double QualityScale => ((long)(Number("flags") ?? 0) & ValueOf("flags", "qscale")) is null or 0
        ? 0
        : GlobalQuality / Layout.Constant("FF_QP2LAMBDA");

    public double GlobalQuality => Math.Max(Layout.Field<int>(context, "AVCodecContext.global_quality"), 0);

    public int CodecId => Layout.Field<int>(Encoder, "AVCodec.id");

    private nint Encoder => Layout.Field<nint>(context, "AVCodecContext.codec");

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

    public bool Is(string option, string name) => ValueOf(option, name) is { } value && Number(option) == value;

    // Named values are options of their own, in a unit. The encoders in question name that after the option or its alias.
    private long? ValueOf(string option, string name)
    {
        if (option == "deadline") option = "quality";
        var find = (delegate* unmanaged<nint, byte*, byte*, int, int, nint*, nint>)Layout.Function("avutil", "av_opt_find2");
        var evaluate = (delegate* unmanaged<nint, nint, byte*, int*, int>)Layout.Function(
            "avutil", option == "flags" ? "av_opt_eval_flags" : "av_opt_eval_int");
        fixed (byte* unit = Encoding.UTF8.GetBytes($"{option}\0"), text = Encoding.UTF8.GetBytes($"{name}\0"))
        {
            nint owner;
            int value = 0;
            if (find(context, text, unit, 0, SearchChildren, &owner) == 0) return null;
            nint found = find(owner, unit, null, 0, 0, null);
            return found != 0 && evaluate(owner, found, text, &value) >= 0 ? value : null;
        }
    }

    private bool Get(string function, string option, void* value)
    {
        var get = (delegate* unmanaged<nint, byte*, int, void*, int>)Layout.Function("avutil", function);
        fixed (byte* name = Encoding.UTF8.GetBytes($"{option}\0")) return get(context, name, SearchChildren, value) >= 0;
    }
}
