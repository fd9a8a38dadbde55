using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>The AVOptions of a context, with those of its codec or muxer.</summary>
internal readonly unsafe struct OptionTarget(nint context)
{
    private const int SearchChildren = ffmpeg.AV_OPT_SEARCH_CHILDREN;

    /// <summary>Whether any encoder has an option of this name.</summary>
    public static bool AnyEncoderHas(string name)
    {
        AVClass* codecs = ffmpeg.avcodec_get_class();
        int search = SearchChildren | ffmpeg.AV_OPT_SEARCH_FAKE_OBJ;
        return ffmpeg.av_opt_find(&codecs, name, null, ffmpeg.AV_OPT_FLAG_ENCODING_PARAM, search) != null;
    }

    /// <summary>Whether there is such an option with all of the <c>AV_OPT_FLAG_</c> bits in <paramref name="uses"/>.</summary>
    public bool Has(string name, int uses = 0) => ffmpeg.av_opt_find((void*)context, name, null, uses, SearchChildren) != null;

    /// <summary>Sets an option that is ours to choose, and that must exist.</summary>
    public void Set(string name, string value) => Libav.Check(TrySet(name, value), $"Cannot set FFmpeg's option {name}");

    public void Set(string name, long value) => Set(name, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Sets an option to what the user gave.</summary>
    public void SetFromUser(string name, string value)
    {
        LibavLog.TakeCause();
        if (TrySet(name, value) is < 0 and var result)
            throw new MediaOptionException($"-{name} cannot be '{value}': {Libav.Explain(result)}; see 'ffmpeg -h full'.");
    }

    /// <summary>An option's value, if there is such an option.</summary>
    public string? Get(string name)
    {
        byte* value = null;
        if (ffmpeg.av_opt_get((void*)context, name, SearchChildren, &value) < 0) return null;
        string? text = Libav.Text((nint)value);
        ffmpeg.av_free(value);
        return text;
    }

    public double? GetNumber(string name)
    {
        double value;
        bool found = ffmpeg.av_opt_get_double((void*)context, name, SearchChildren, &value) >= 0;
        LibavLog.TakeCause();
        return found ? value : null;
    }

    public int TrySet(string name, string value) => RawCalls.SetOption((void*)context, name, value, SearchChildren);
}
