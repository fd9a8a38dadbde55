namespace AdaDeband.FFmpeg;

/// <summary>One of libavformat's muxers.</summary>
internal readonly unsafe record struct OutputFormat(nint Address)
{
    public AVOutputFormat* Pointer => (AVOutputFormat*)Address;

    public string Name => Libav.Text(Layout.Field<nint>(Address, "AVOutputFormat.name"))!;
    public CodecId AudioCodec => Layout.Field<CodecId>(Address, "AVOutputFormat.audio_codec");

    /// <summary>Whether it opens its own files or connections, as HLS does.</summary>
    public bool OpensOwnFiles => Has("AVFMT_NOFILE");

    public bool NeedsGlobalHeader => Has("AVFMT_GLOBALHEADER");
    public bool AllowsEqualTimestamps => Has("AVFMT_TS_NONSTRICT");
    public bool IsMp4Family => new MuxerName(Name).IsMp4Family;
    public bool IsMatroskaFamily => new MuxerName(Name).IsMatroskaFamily;
    public bool IsTransportStream => Name is "mpegts" or "hls" or "rtp_mpegts";
    public bool IsProgramStream => Name is "mpeg" or "vob" or "dvd" or "svcd" or "vcd";

    /// <summary>Whether it holds pictures with no time at all, or whose readers expect each frame once.</summary>
    public bool HoldsEachFrameOnce => Name is "image2" or "image2pipe" or "rawvideo" or "yuv4mpegpipe";

    /// <summary>Whether all its streams start together and run without a gap, as it has no times for them.</summary>
    public bool CountsEverything => Name is "avi" or "dv" or "gxf" or "swf" || Name.StartsWith("mxf", StringComparison.Ordinal);

    /// <summary>Whether a frame's time follows from its number.</summary>
    public bool CountsFrames => CountsEverything || IsProgramStream || Name is "ogg" or "ogv"
        || (Has("AVFMT_NOTIMESTAMPS") && !HoldsEachFrameOnce && Name is not ("null" or "avif" or "ico"));

    public static OutputFormat? Named(string name) => From(ffmpeg.av_guess_format(name, null, null));

    public static OutputFormat? ForFile(string path) => From(ffmpeg.av_guess_format(null, path, null));

    /// <summary>The codec that it uses where none is named, which for pictures depends on the file's extension.</summary>
    public CodecId VideoCodecFor(string? path) =>
        new(ffmpeg.av_guess_codec(Pointer, null, path ?? "", null, AVMediaType.AVMEDIA_TYPE_VIDEO));

    private static OutputFormat? From(AVOutputFormat* pointer) => pointer == null ? null : new((nint)pointer);

    private bool Has(string flag) => Libav.HasFlag(Layout.Field<int>(Address, "AVOutputFormat.flags"), flag);
}
