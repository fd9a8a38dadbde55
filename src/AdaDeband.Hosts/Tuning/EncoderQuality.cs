using System.Globalization;

namespace AdaDeband.Hosts;

/// <summary>What an encoder holds steady.</summary>
internal enum RateControl
{
    /// <summary>Nothing that is set, or that it reads.</summary>
    Unknown,
    Lossless,

    /// <summary>A quality around which the quantiser varies, on the encoder's own scale. Lower is better.</summary>
    Crf,

    /// <summary>The quantiser, on the encoder's own scale.</summary>
    Quantiser,

    /// <summary>A quality on a scale where higher is better.</summary>
    Quality,

    /// <summary>Bits a second.</summary>
    BitRate,
}

/// <summary>The rate control that an encoder is set to, by us or by the user.</summary>
internal sealed record EncoderQuality(string Encoder, RateControl Control, double Value)
{
    public bool IsLossless => Control == RateControl.Lossless;

    /// <summary>Reads the options as FFmpeg's wrapper of each encoder does. Each has its own order, and ignores some.</summary>
    public static EncoderQuality Of(IEncoderSettings encoder)
    {
        var parameters = new LibraryParameters(encoder);
        var (control, value) = Read(encoder, parameters);
        return new(encoder.Name, IsExact(encoder, parameters, control, value) ? RateControl.Lossless : control, value);
    }

    /// <summary>Whether it is one of FFmpeg's own encoders of MPEG and its kin, which share their rate control.</summary>
    public static bool IsOfMpegFamily(string codec) => codec is "mpeg1video" or "mpeg2video" or "mjpeg" or "amv" or "mpeg4"
        or "flv1" or "h261" or "h263" or "h263p" or "msmpeg4v2" or "msmpeg4v3" or "wmv1" or "wmv2" or "rv10" or "rv20";

    /// <summary>Such as <c>libx264 crf 18</c>.</summary>
    public override string ToString() => Encoder + Control switch
    {
        RateControl.Lossless => " lossless",
        RateControl.Crf => string.Create(CultureInfo.InvariantCulture, $" crf {Value:0.##}"),
        RateControl.Quantiser => string.Create(CultureInfo.InvariantCulture, $" q {Value:0.##}"),
        RateControl.Quality => string.Create(CultureInfo.InvariantCulture, $" quality {Value:0.##}"),
        RateControl.BitRate => $" {(long)Value / 1000} kb/s",
        _ => "",
    };

    private static (RateControl, double) Read(IEncoderSettings encoder, LibraryParameters parameters)
    {
        switch (parameters.LastOf("crf", "qp", "bitrate"))
        {
            case "crf" when parameters.Given("crf") is { } given: return (RateControl.Crf, given);
            case "qp" when parameters.Given("qp") is { } given: return (RateControl.Quantiser, given);
            case "bitrate" when parameters.Given("bitrate") is > 0 and var given: return (RateControl.BitRate, 1000 * given);
        }

        static (RateControl, double)? Set(RateControl control, double? value, double least = 0) =>
            value >= least ? (control, value.Value) : null;
        (RateControl, double)? Crf(string option = "crf", double least = 0) =>
            Set(RateControl.Crf, encoder.Number(option), least);
        (RateControl, double)? Qp(string option = "qp", double least = 0) =>
            Set(RateControl.Quantiser, encoder.Number(option), least);
        var rate = Set(RateControl.BitRate, encoder.BitRate, 1);
        var scale = Set(RateControl.Quantiser, encoder.QualityScale, double.Epsilon);
        var rising = Set(RateControl.Quality, encoder.QualityScale, double.Epsilon);
        var global = Set(RateControl.Quantiser, encoder.GlobalQuality, 1);
        return encoder.Name.Split('_')[^1] switch
        {
            "libx264" or "libx264rgb" => Crf() ?? Qp() ?? rate ?? (RateControl.Crf, 23),
            "libx265" => Crf() ?? rate ?? Qp() ?? (RateControl.Crf, 28),
            "libvpx-vp9" or "libaom-av1" => Crf() ?? rate ?? (RateControl.Crf, 32),
            "libsvtav1" => Crf(least: 1) ?? Qp(least: 1) ?? rate ?? (RateControl.Crf, 35),
            "librav1e" => rate ?? Qp() ?? (RateControl.Quantiser, 100),
            "libvpx" => Crf() ?? rate,
            "libtheora" => rising ?? rate,
            "libwebp" or "anim" => rising ?? Set(RateControl.Quality, encoder.Number("quality")),

            // NVENC takes -global_quality as it stands, so that -q:v means its worst quantiser.
            "nvenc" => Qp() ?? global ?? Crf("cq", least: 1) ?? rate,
            "qsv" => scale ?? Set(RateControl.Crf, encoder.GlobalQuality, 1) ?? rate,
            "vaapi" or "vulkan" or "d3d12va" => Qp(least: 1) ?? scale ?? global ?? rate,
            "videotoolbox" => rising ?? rate,
            "amf" => Qp("qp_i") ?? rate,
            _ when IsOfMpegFamily(encoder.Codec) => scale ?? rate,
            _ when encoder.Codec is "h264" or "hevc" or "vvc" or "vp8" or "vp9" or "av1" => Qp(least: 1) ?? rate,
            _ => encoder.Codec is "prores" or "speedhq" or "snow" ? scale : null,
        } ?? (RateControl.Unknown, 0);
    }

    private static bool IsExact(IEncoderSettings encoder, LibraryParameters parameters, RateControl control, double value) =>
        (encoder.IsAlwaysLossless && encoder.Codec != "gif") || encoder.Name.Split('_')[^1] switch
        {
            // x264 drops the fraction, and at more bits its scale begins below zero.
            "libx264" or "libx264rgb" =>
                value < 1 && (control == RateControl.Quantiser || (control == RateControl.Crf && encoder.Depth == 8)),
            "libx265" or "libsvtav1" => parameters.Given("lossless") > 0,
            "libvpx-vp9" or "libaom-av1" => parameters.Number("lossless") > 0 || encoder.Number("qmax") == 0
                || ((control, value) is (RateControl.Crf, 0) && (encoder.BitRate == 0 || encoder.Codec == "av1")),
            "libwebp" or "anim" => encoder.Number("lossless") > 0,
            "libjxl" =>
                encoder.Number("distance") is 0 || (encoder.Number("distance") is null or < 0 && encoder.QualityScale >= 100),
            "nvenc" => encoder.Is("tune", "lossless") || encoder.Is("preset", "lossless") || encoder.Is("preset", "losslesshp"),
            var name => name == "jpegls",
        };
}
