using System.Collections.Concurrent;

namespace AdaDeband.FFmpeg;

/// <summary>One of libav's pixel formats. Its number differs between versions, so it is found by name.</summary>
internal readonly unsafe record struct PixelFormat(AVPixelFormat Value)
{
    private static readonly int[] PlanarDepths = [8, 9, 10, 12, 14, 16];

    // It is asked for each frame, and a name would be garbage each time.
    private static readonly ConcurrentDictionary<FrameFormat, PixelFormat?> ByPlanes = [];

    public bool IsKnown => Value >= 0;

    public string Name => ffmpeg.av_get_pix_fmt_name(Value) ?? "none";

    /// <summary>Bits in a sample, within what a <see cref="Frame"/> can hold.</summary>
    public int Depth => Math.Clamp(Layout.Field<int>(Descriptor, "AVPixFmtDescriptor.depth"), 8, 16);

    public bool IsRgb => Packing.Has("RGB") || IsPalette || Name.StartsWith("xyz", StringComparison.Ordinal);
    public bool IsPalette => Packing.Has("PAL");
    public bool IsGrey => Chroma == ChromaLayout.Grey;
    public bool IsGreyWithAlpha => Packing.ComponentCount == 2;
    public bool HasAlpha => Packing.Has("ALPHA") && !IsPalette;

    /// <summary>Whether it holds fewer values than 8 bits a channel can.</summary>
    public bool IsCoarse => IsPalette || Layout.Field<int>(Descriptor, "AVPixFmtDescriptor.depth") < 8;

    public PixelPacking Packing => new(Descriptor);

    public bool IsJpeg => IsKnown && Packing.IsJpeg;

    /// <summary>Whether it has full range, whatever its tags say.</summary>
    public bool IsAlwaysFull => IsJpeg || IsRgb || IsGreyWithAlpha;

    /// <summary>The format of the same planes that says nothing of their range.</summary>
    public PixelFormat WithoutJpeg => IsJpeg ? Named(Name.Remove(3, 1))!.Value : this;

    private nint Descriptor => (nint)ffmpeg.av_pix_fmt_desc_get(Value);

    private ChromaLayout Chroma => (
        Layout.Field<byte>(Descriptor, "AVPixFmtDescriptor.log2_chroma_w"),
        Layout.Field<byte>(Descriptor, "AVPixFmtDescriptor.log2_chroma_h")) switch
    {
        _ when !IsRgb && Layout.Field<byte>(Descriptor, "AVPixFmtDescriptor.nb_components") == 1 => ChromaLayout.Grey,
        (2, 0) => ChromaLayout.Yuv411,
        (1, 0) => ChromaLayout.Yuv422,
        ( > 0, _) => ChromaLayout.Yuv420,
        _ => ChromaLayout.Yuv444,
    };

    public static PixelFormat? Named(string name) => ffmpeg.av_get_pix_fmt(name) is >= 0 and var value ? new(value) : null;

    /// <summary>The format that lays its planes out as a frame does, if libav has one.</summary>
    public static PixelFormat? Of(FrameFormat format) => ByPlanes.GetOrAdd(format with { Width = 0, Height = 0 }, Find);

    /// <summary>The format nearest to <paramref name="format"/> that both libav and a frame can have, with no loss.</summary>
    public static FrameFormat Nearest(FrameFormat format) => new[] { format.Chroma, ChromaLayout.Yuv422, ChromaLayout.Yuv444 }
        .SelectMany(_ => PlanarDepths, (chroma, depth) => format with { Chroma = chroma, Depth = depth })
        .First(candidate => candidate.Depth >= format.Depth && Of(candidate) is not null);

    /// <summary>The frame format that holds a picture of this format with no loss.</summary>
    public FrameFormat ToPlanar(int width, int height) => Nearest(new(width, height, Chroma, Depth, HasAlpha) { IsRgb = IsRgb });

    /// <summary>The one among <paramref name="choices"/> that loses least of this format.</summary>
    public PixelFormat BestOf(PixelFormat[] choices)
    {
        if (choices.Length == 0 || choices.Contains(this)) return this;
        fixed (PixelFormat* list = (PixelFormat[])[.. choices, new((AVPixelFormat)(-1))])
            return new(ffmpeg.avcodec_find_best_pix_fmt_of_list((AVPixelFormat*)list, Value, HasAlpha ? 1 : 0, null));
    }

    private static PixelFormat? Find(FrameFormat format)
    {
        string planes = format.Chroma == ChromaLayout.Grey
            ? format.HasAlpha ? "" : "gray"
            : format.IsRgb ? format.HasAlpha ? "gbrap" : "gbrp"
            : $"yuv{(format.HasAlpha ? "a" : "")}{format.Chroma.ToString()[^3..]}p";
        return Named(format.Depth == 8 ? planes : $"{planes}{format.Depth}");
    }
}
