namespace AdaDeband.FFmpeg;

/// <summary>The settings of a live input or output. They are set first, so that the user's own options override them.</summary>
internal static class LowDelay
{
    /// <summary>For the protocol and the demuxer. Probing ends as soon as each stream is known, not after 20 frames.</summary>
    public static Tags ForInput(Location location, TimeSpan? timeout, bool listens)
    {
        Tags options = new() { ["scan_all_pmts"] = "0", ["fpsprobesize"] = "0", ["analyzeduration"] = "1000000" };
        if (location.Url is not null && timeout is { } limit) options["rw_timeout"] = $"{Libav.ToMicroseconds(limit)}";

        // RTSP opens its own sockets.
        if (location.Scheme is "rtsp" or "rtsps" && !listens && options.TryGetValue("rw_timeout", out string? microseconds))
            options["timeout"] = microseconds;

        // A key frame comes as one burst of datagrams, and a lost one is no reason to close the socket.
        if (location.Scheme == "udp") (options["buffer_size"], options["overrun_nonfatal"]) = ($"{8 << 20}", "1");
        return options;
    }

    /// <summary>Threads within a frame, since each thread across frames would hold one back.</summary>
    public static void SetUpDecoder(OptionTarget decoder) => Apply(decoder, "thread_type=slice max_frame_delay=1");

    /// <summary>No look-ahead, no reordering, real-time speed, and a key frame each second for those who join late.</summary>
    public static void SetUpEncoder(CodecContext encoder, Rational frameRate)
    {
        Apply(encoder.Options, $"bf=0 thread_type=slice g={Math.Max(1, Libav.Rescale(1, new(1, 1), frameRate.Invert()))}");
        Apply(encoder.Options, encoder.Codec.Name switch
        {
            "libx264" or "libx264rgb" => "preset=veryfast tune=zerolatency",
            "libx265" => "preset=ultrafast tune=zerolatency",
            "libvpx" or "libvpx-vp9" => "deadline=realtime cpu-used=8 lag-in-frames=0 row-mt=1",
            "libaom-av1" => "usage=realtime cpu-used=8 lag-in-frames=0 row-mt=1",
            "libsvtav1" => "preset=12",
            "h264_nvenc" or "hevc_nvenc" or "av1_nvenc" => "zerolatency=1 delay=0",
            _ => "",
        });
    }

    /// <summary>Each packet goes out at once, and a file is written in pieces that play without an end.</summary>
    public static void SetUpMuxer(OptionTarget muxer, OutputFormat format) => Apply(muxer, "flush_packets=1 " + format switch
    {
        { IsMp4Family: true } => "frag_duration=500000",
        { IsMatroskaFamily: true } => "cluster_time_limit=0",
        { Name: "mpegts" } => "omit_video_pes_length=0 pes_payload_size=0",
        { Name: "hls" } => "hls_time=2 hls_list_size=10 hls_flags=+delete_segments+temp_file",
        _ => "",
    });

    /// <summary>For the output's protocol. What the URL itself says wins.</summary>
    public static Tags ForOutput(Location location, TimeSpan? timeout)
    {
        Tags options = location.Scheme switch
        {
            "udp" => new() { ["pkt_size"] = "1316" },
            "tcp" => new() { ["tcp_nodelay"] = "1" },
            "srt" => new() { ["linger"] = "1" },
            _ => [],
        };

        // This bounds the handshake with a caller that a listener has accepted.
        if (location.Scheme is "rtmp" or "http" && timeout is { } limit) options["rw_timeout"] = $"{Libav.ToMicroseconds(limit)}";
        return options;
    }

    private static void Apply(OptionTarget target, string settings)
    {
        foreach (string setting in settings.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            // Not every version or codec has each of them.
            if (setting.Split('=') is [var name, var value] && target.Has(name)) target.Set(name, value);
        }
    }
}
