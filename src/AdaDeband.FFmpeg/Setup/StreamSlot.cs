namespace AdaDeband.FFmpeg;

/// <summary>A stream as an option's suffix names it: <c>a:1</c> is the second audio stream.</summary>
internal readonly record struct StreamSlot(char Kind, int Ordinal)
{
    /// <summary>The video that is debanded.</summary>
    public static StreamSlot Video => new('v', 0);

    public bool IsVideo => Kind == 'v';

    /// <summary>The <c>AV_OPT_FLAG_</c> that marks options for this kind of stream.</summary>
    public int OptionFlag => Kind switch
    {
        'v' => ffmpeg.AV_OPT_FLAG_VIDEO_PARAM,
        'a' => ffmpeg.AV_OPT_FLAG_AUDIO_PARAM,
        _ => ffmpeg.AV_OPT_FLAG_SUBTITLE_PARAM,
    };

    public static char KindOf(Track track) => track.IsVideo ? 'v' : track.IsAudio ? 'a' : track.IsSubtitle ? 's' : 'd';
}
