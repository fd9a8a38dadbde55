using System.Runtime.CompilerServices;

namespace AdaDeband.FFmpeg;

/// <summary>Carries tracks and chapters into a container, and chapters out of one.</summary>
internal static unsafe class ContainerContents
{
    public static StreamView AddStream(this FormatContext file, Track track)
    {
        var stream = new StreamView(Libav.Allocated(ffmpeg.avformat_new_stream(file.Pointer, null)));
        track.Parameters.CopyTo(stream.Parameters);
        (stream.TimeBase, stream.AverageFrameRate) = (track.TimeBase, track.FrameRate.IsKnown ? track.FrameRate : new(0, 1));
        (stream.Disposition, stream.PixelAspect) = (track.Disposition, track.Parameters.PixelAspect);
        NativeDictionary.Write(ref stream.Metadata, track.Tags);
        foreach (var (type, content) in track.SideData) stream.AddSideData(type, content);
        return stream;
    }

    public static Chapter[] ReadChapters(this FormatContext file) => Array.ConvertAll(
        new Span<nint>((void*)ListOf(file), CountOf(file)).ToArray(),
        chapter => new Chapter(
            Layout.Field<Rational>(chapter, "AVChapter.time_base"),
            Layout.Field<long>(chapter, "AVChapter.start"),
            Layout.Field<long>(chapter, "AVChapter.end"),
            NativeDictionary.Read(Layout.Field<nint>(chapter, "AVChapter.metadata"))));

    public static void AddChapter(this FormatContext file, Chapter chapter)
    {
        nint added = Libav.Allocated(ffmpeg.av_mallocz((ulong)Layout.Constant("sizeof(AVChapter)")));
        Layout.Field<long>(added, "AVChapter.id") = CountOf(file) + 1;
        Layout.Field<Rational>(added, "AVChapter.time_base") = chapter.TimeBase;
        Layout.Field<long>(added, "AVChapter.start") = chapter.Start;
        Layout.Field<long>(added, "AVChapter.end") = chapter.End;
        NativeDictionary.Write(ref Layout.Field<nint>(added, "AVChapter.metadata"), chapter.Tags);
        int* count = (int*)Unsafe.AsPointer(ref CountOf(file));
        void* list = Unsafe.AsPointer(ref ListOf(file));
        Libav.Check(ffmpeg.av_dynarray_add_nofree(list, count, (void*)added), "Cannot add a chapter");
    }

    private static ref nint ListOf(FormatContext file) => ref Layout.Field<nint>(file.Address, "AVFormatContext.chapters");

    private static ref int CountOf(FormatContext file) => ref Layout.Field<int>(file.Address, "AVFormatContext.nb_chapters");
}
