namespace AdaDeband.FFmpeg;

/// <summary>An AVFormatContext: a container that is read or written.</summary>
internal sealed unsafe class FormatContext : NativeObject
{
    private bool _isOpenInput;

    /// <summary>A context to open as an input.</summary>
    public FormatContext() : base(Libav.Allocated(ffmpeg.avformat_alloc_context()))
    {
    }

    /// <summary>A context to write.</summary>
    public FormatContext(OutputFormat format, string url) : base(0)
    {
        AVFormatContext* context = null;
        Libav.Check(RawCalls.AllocateOutput(&context, format.Pointer, url), "Cannot set up the container");
        SetHandle((nint)context);
    }

    public AVFormatContext* Pointer => (AVFormatContext*)Address;
    public OptionTarget Options => new(Address);

    public ref nint IO => ref Field<nint>("AVFormatContext.pb");
    public ref nint Metadata => ref Field<nint>("AVFormatContext.metadata");
    public ref AVIOInterruptCB Interrupt => ref Field<AVIOInterruptCB>("AVFormatContext.interrupt_callback");
    public long StartTime => Field<long>("AVFormatContext.start_time");
    public long Duration => Field<long>("AVFormatContext.duration");
    public bool CanSeek => IO != 0 && Layout.Field<int>(IO, "AVIOContext.seekable") != 0;
    public int InputFlags => Layout.Field<int>(Field<nint>("AVFormatContext.iformat"), "AVInputFormat.flags");
    public string InputName => Libav.Text(Layout.Field<nint>(Field<nint>("AVFormatContext.iformat"), "AVInputFormat.name"))!;

    public bool IsMp4 => InputName.StartsWith("mov", StringComparison.Ordinal);

    public ReadOnlySpan<StreamView> Streams =>
        new((void*)Field<nint>("AVFormatContext.streams"), Field<int>("AVFormatContext.nb_streams"));

    public int OpenInput(string url, AVInputFormat* format, NativeDictionary options)
    {
        AVFormatContext* context = Pointer;
        LibavLog.TakeCause();
        int result = RawCalls.OpenInput(&context, url, format, options.Pointer);

        // A failure frees the context.
        if (result < 0) SetHandleAsInvalid();
        _isOpenInput = result >= 0;
        return result;
    }

    protected override void Free(nint address)
    {
        if (_isOpenInput) ffmpeg.avformat_close_input((AVFormatContext**)&address);
        else ffmpeg.avformat_free_context((AVFormatContext*)address);
    }
}
