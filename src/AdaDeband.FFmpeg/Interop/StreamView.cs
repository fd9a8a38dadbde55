using System.Runtime.CompilerServices;

namespace AdaDeband.FFmpeg;

/// <summary>A view of an AVStream, which its container owns.</summary>
internal readonly unsafe record struct StreamView(nint Address)
{
    public static bool KeepsSideDataInParameters => Layout.Has("AVCodecParameters.coded_side_data");

    public AVStream* Pointer => (AVStream*)Address;

    public int Index => Layout.Field<int>(Address, "AVStream.index");
    public AVCodecParameters* Parameters => (AVCodecParameters*)Layout.Field<nint>(Address, "AVStream.codecpar");
    public ref Rational TimeBase => ref Layout.Field<Rational>(Address, "AVStream.time_base");
    public ref Rational AverageFrameRate => ref Layout.Field<Rational>(Address, "AVStream.avg_frame_rate");
    public ref Rational PixelAspect => ref Layout.Field<Rational>(Address, "AVStream.sample_aspect_ratio");
    public ref int Disposition => ref Layout.Field<int>(Address, "AVStream.disposition");
    public ref nint Metadata => ref Layout.Field<nint>(Address, "AVStream.metadata");
    public long StartTime => Layout.Field<long>(Address, "AVStream.start_time");
    public long Duration => Layout.Field<long>(Address, "AVStream.duration");
    public long FrameCount => Layout.Field<long>(Address, "AVStream.nb_frames");

    /// <summary>Whether its index has packets that an edit list cuts, but that others need to be decoded.</summary>
    public bool HasHiddenPackets
    {
        get
        {
            for (int i = ffmpeg.avformat_index_get_entries_count(Pointer) - 1; i >= 0; i--)
            {
                nint entry = (nint)ffmpeg.avformat_index_get_entry(Pointer, i);
                if (Libav.HasFlag(Layout.Field<int>(entry, "AVIndexEntry.flags"), "AVINDEX_DISCARD_FRAME")) return true;
            }

            return false;
        }
    }

    public ReadOnlySpan<byte> AttachedPicture
    {
        get
        {
            nint packet = (nint)Unsafe.AsPointer(ref Layout.Field<byte>(Address, "AVStream.attached_pic"));
            return new((void*)Layout.Field<nint>(packet, "AVPacket.data"), Layout.Field<int>(packet, "AVPacket.size"));
        }
    }

    /// <summary>The addresses of the side data list and its length, in an AVCodecParameters.</summary>
    public static (nint List, nint Count) SideDataIn(nint parameters) => (
        (nint)Unsafe.AsPointer(ref Layout.Field<nint>(parameters, "AVCodecParameters.coded_side_data")),
        (nint)Unsafe.AsPointer(ref Layout.Field<int>(parameters, "AVCodecParameters.nb_coded_side_data")));

    /// <summary>Copies of the side data, by type.</summary>
    public Dictionary<int, byte[]> ReadSideData()
    {
        var (list, count) = KeepsSideDataInParameters
            ? (*(nint*)SideDataIn((nint)Parameters).List, *(int*)SideDataIn((nint)Parameters).Count)
            : (Layout.Field<nint>(Address, "AVStream.side_data"), Layout.Field<int>(Address, "AVStream.nb_side_data"));
        Dictionary<int, byte[]> all = [];
        for (int i = 0; i < count; i++)
        {
            nint entry = list + i * Layout.Constant("sizeof(AVPacketSideData)");
            all[Layout.Field<int>(entry, "AVPacketSideData.type")] = new ReadOnlySpan<byte>(
                (void*)Layout.Field<nint>(entry, "AVPacketSideData.data"),
                (int)Layout.Field<nint>(entry, "AVPacketSideData.size")).ToArray();
        }

        return all;
    }

    public void AddSideData(int type, ReadOnlySpan<byte> content)
    {
        var (kind, size) = ((AVPacketSideDataType)type, (ulong)content.Length);
        byte* copy = (byte*)Libav.Copy(content);
        if (KeepsSideDataInParameters)
        {
            var (list, count) = SideDataIn((nint)Parameters);
            Libav.Allocated(ffmpeg.av_packet_side_data_add((AVPacketSideData**)list, (int*)count, kind, copy, size, 0));
            return;
        }

#pragma warning disable CS0618 // Obsolete in 7.1, but the only way before 6.1.
        Libav.Check(ffmpeg.av_stream_add_side_data(Pointer, kind, copy, size), "Cannot add side data");
#pragma warning restore CS0618
    }
}
