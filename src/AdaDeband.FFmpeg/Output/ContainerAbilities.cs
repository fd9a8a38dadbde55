namespace AdaDeband.FFmpeg;

/// <summary>What a container can hold beside a given video stream.</summary>
/// <param name="format">The container.</param>
/// <param name="video">The video.</param>
/// <param name="strictness">The user's <c>-strict</c>, which may allow more.</param>
internal sealed unsafe class ContainerAbilities(OutputFormat format, Track video, string? strictness)
{
    // The MPEG muxers take anything, but as data that no player reads.
    private static readonly string[] InTransportStreams =
    [
        "h264", "hevc", "mpeg1video", "mpeg2video", "mpeg4",
        "aac", "aac_latm", "mp2", "mp3", "ac3", "eac3", "dts", "truehd", "opus", "s302m",
        "dvb_subtitle", "dvb_teletext", "klv", "timed_id3",
    ];

    private static readonly string[] InProgramStreams = ["mp2", "mp3", "ac3", "dts", "pcm_dvd", "pcm_s16be", "dvd_subtitle"];

    private readonly List<Track> _held = [video];

    /// <summary>The encoders to try for audio that it cannot hold as it is, best first.</summary>
    public IEnumerable<Codec> AudioEncoders => format.AudioCodec.IsNone ? [] : Encoders(format.Name switch
    {
        "webm" or "ogg" or "ogv" => ["libopus", "libvorbis"],
        "matroska" => ["flac"],
        "mxf" => ["pcm_s24le"],
        "avi" or "mpeg" or "vob" or "dvd" => ["ac3"],
        _ => ["aac", format.AudioCodec.Name],
    });

    /// <summary>The encoders to try for text subtitles that it cannot hold as they are, best first.</summary>
    public IEnumerable<Codec> SubtitleEncoders =>
        Encoders(format.IsMp4Family ? ["mov_text"] : format.IsMatroskaFamily ? ["ass", "webvtt"] : []);

    public bool HoldsAttachments => format.Name == "matroska";

    /// <summary>Whether it holds cover art as a stream. QuickTime takes such a stream, but writes nothing of it.</summary>
    public bool HoldsCoverStreams => format.Name is "mp4" or "ipod";

    public bool HoldsChapters => format.IsMp4Family || format.IsMatroskaFamily || format.Name is "nut" or "ogg" or "ogv" or "asf";

    private bool HoldsFurtherVideo => format.IsMp4Family || format.IsMatroskaFamily || format.Name is "mpegts" or "nut" or "ogv";

    /// <summary>Notes a stream that goes in, since some containers hold only one of a kind.</summary>
    public void Add(Track track) => _held.Add(track);

    /// <summary>Whether it holds this stream beside those that were added.</summary>
    public bool Holds(Track track)
    {
        if (track.Codec.IsNone || (format.AudioCodec.IsNone && format.Name != "null")) return false;
        if (track.IsAudio && (track.Parameters.SampleRate <= 0 || track.Parameters.ChannelLayout.Count <= 0)) return false;
        if (track.IsVideo && !HoldsFurtherVideo) return false;
        if (format.IsTransportStream) return InTransportStreams.Contains(track.Codec.Name);
        if (format.IsProgramStream) return InProgramStreams.Contains(track.Codec.Name);
        if (StreamSlot.KindOf(track) == 'd' && track.Picture is null) return false;

        // RTSP describes AAC before the first packet, and a broadcast's has no such header.
        if (format.Name == "rtsp" && track.Codec.Name == "aac" && track.Parameters.ExtraData.IsEmpty) return false;
        if (format.OpensOwnFiles) return track.IsAudio || format.Name == "null";

        // Only FFmpeg reads Vorbis in MP4.
        return !(format.IsMp4Family && track.Codec.Name == "vorbis") && WritesHeaderWith(track);
    }

    private static IEnumerable<Codec> Encoders(string[] names) => names.Select(Codec.Encoder).OfType<Codec>();

    // A muxer's list of codecs is often missing or wrong, so it is asked to write a header into memory.
    private bool WritesHeaderWith(Track track)
    {
        using var trial = new FormatContext(format, "");
        foreach (Track stream in _held.Append(track)) trial.AddStream(stream);
        if (strictness is not null) trial.Options.SetFromUser("strict", strictness);
        AVIOContext* memory;
        Libav.Check(ffmpeg.avio_open_dyn_buf(&memory), "Cannot set up the container");
        trial.IO = (nint)memory;
        if (format.IsMp4Family) trial.Options.Set("movflags", "+frag_keyframe+delay_moov");
        int result = ffmpeg.avformat_write_header(trial.Pointer, null);
        byte* written;
        ffmpeg.avio_close_dyn_buf(memory, &written);
        ffmpeg.av_free(written);
        LibavLog.TakeCause();
        return result >= 0;
    }
}
