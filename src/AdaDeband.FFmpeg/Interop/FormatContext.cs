using System.Runtime.CompilerServices;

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
    public FormatContext(OutputFormat format, string? url) : base(0)
    {
        AVFormatContext* context = null;
        Libav.Check(ffmpeg.avformat_alloc_output_context2(&context, format.Pointer, null, url), "Cannot set up the container");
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

    public ReadOnlySpan<StreamView> Streams =>
        new((void*)Field<nint>("AVFormatContext.streams"), Field<int>("AVFormatContext.nb_streams"));

    public int OpenInput(string url, AVInputFormat* format, NativeDictionary options)
    {
        AVFormatContext* context = Pointer;
        LibavLog.TakeCause();
        int result = ffmpeg.avformat_open_input(&context, url, format, options.Pointer);

        // A failure frees the context.
        if (result < 0) SetHandleAsInvalid();
        _isOpenInput = result >= 0;
        return result;
    }

    public StreamView AddStream(Track track)
    {
        var stream = new StreamView(Libav.Allocated(ffmpeg.avformat_new_stream(Pointer, null)));
        track.Parameters.CopyTo(stream.Parameters);
        (stream.TimeBase, stream.AverageFrameRate) = (track.TimeBase, track.FrameRate.IsKnown ? track.FrameRate : new(0, 1));
        (stream.Disposition, stream.PixelAspect) = (track.Disposition, track.Parameters.PixelAspect);
        NativeDictionary.Write(ref stream.Metadata, track.Tags);
        foreach (var (type, content) in track.SideData) stream.AddSideData(type, content);
        return stream;
    }

    public Chapter[] ReadChapters() => Array.ConvertAll(
        new Span<nint>((void*)Field<nint>("AVFormatContext.chapters"), Field<int>("AVFormatContext.nb_chapters")).ToArray(),
        chapter => new Chapter(
            Layout.Field<Rational>(chapter, "AVChapter.time_base"),
            Layout.Field<long>(chapter, "AVChapter.start"),
            Layout.Field<long>(chapter, "AVChapter.end"),
            NativeDictionary.Read(Layout.Field<nint>(chapter, "AVChapter.metadata"))));

    public void AddChapter(Chapter chapter)
    {
        ref int count = ref Field<int>("AVFormatContext.nb_chapters");
        nint added = Libav.Allocated(ffmpeg.av_mallocz((ulong)Layout.Constant("sizeof(AVChapter)")));
        Layout.Field<long>(added, "AVChapter.id") = count + 1;
        Layout.Field<Rational>(added, "AVChapter.time_base") = chapter.TimeBase;
        Layout.Field<long>(added, "AVChapter.start") = chapter.Start;
        Layout.Field<long>(added, "AVChapter.end") = chapter.End;
        NativeDictionary.Write(ref Layout.Field<nint>(added, "AVChapter.metadata"), chapter.Tags);
        void* list = Unsafe.AsPointer(ref Field<nint>("AVFormatContext.chapters"));
        Libav.Check(ffmpeg.av_dynarray_add_nofree(list, (int*)Unsafe.AsPointer(ref count), (void*)added), "Cannot add a chapter");
    }

    protected override void Free(nint address)
    {
        if (_isOpenInput) ffmpeg.avformat_close_input((AVFormatContext**)&address);
        else ffmpeg.avformat_free_context((AVFormatContext*)address);
    }
}
