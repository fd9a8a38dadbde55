namespace AdaDeband.FFmpeg;

/// <summary>The functions that take names or tags, called with their bytes. FFmpeg.AutoGen would make UTF-8 of them.</summary>
internal static unsafe class RawCalls
{
    public static int OpenInput(AVFormatContext** context, string url, AVInputFormat* format, AVDictionary** options)
    {
        var open = (delegate* unmanaged<void*, byte*, void*, void*, int>)Layout.Function("avformat", "avformat_open_input");
        fixed (byte* name = RawText.Terminated(url)) return open(context, name, format, options);
    }

    public static int OpenIO(nint* io, string url, int flags, AVIOInterruptCB* interrupt, AVDictionary** options)
    {
        var open = (delegate* unmanaged<void*, byte*, int, void*, void*, int>)Layout.Function("avformat", "avio_open2");
        fixed (byte* name = RawText.Terminated(url)) return open(io, name, flags, interrupt, options);
    }

    public static int AllocateOutput(AVFormatContext** context, AVOutputFormat* format, string url)
    {
        var allocate = (delegate* unmanaged<void*, void*, byte*, byte*, int>)Layout.Function(
            "avformat", "avformat_alloc_output_context2");
        fixed (byte* name = RawText.Terminated(url)) return allocate(context, format, null, name);
    }

    public static int SetEntry(void* dictionary, string key, string value) => Set("av_dict_set", dictionary, key, value, 0);

    public static int SetOption(void* target, string name, string value, int search) =>
        Set("av_opt_set", target, name, value, search);

    private static int Set(string function, void* target, string name, string value, int flags)
    {
        var set = (delegate* unmanaged<void*, byte*, byte*, int, int>)Layout.Function("avutil", function);
        fixed (byte* key = RawText.Terminated(name), text = RawText.Terminated(value)) return set(target, key, text, flags);
    }
}
