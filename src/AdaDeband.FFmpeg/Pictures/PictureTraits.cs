namespace AdaDeband.FFmpeg;

/// <summary>What the first frame tells of a video beyond its <see cref="VideoInfo"/>.</summary>
/// <param name="Color">The meaning of the code values that the source shows.</param>
/// <param name="SideData">What the output's stream says of how to show it, by <c>AV_PKT_DATA_</c> type.</param>
internal sealed record PictureTraits(ColorTags Color, IReadOnlyDictionary<int, byte[]> SideData)
{
    private const string DisplayMatrix = "AV_PKT_DATA_DISPLAYMATRIX";

    // The rest describes the old bitstream, not the pictures.
    private static readonly string[] FromContainer = ["STEREO3D", "SPHERICAL"];
    private static readonly string[] FromEither =
        ["DISPLAYMATRIX", "MASTERING_DISPLAY_METADATA", "CONTENT_LIGHT_LEVEL", "ICC_PROFILE"];

    /// <summary>The planes that the source holds, before any are shown as YUV.</summary>
    public PictureShape Held { get; init; }

    /// <summary>The format that the decoder gave, if there is a decoder.</summary>
    public PixelFormat? Decoded { get; init; }

    /// <summary>Whether it came from a codec, where a range that is not stated is limited, and not just unknown.</summary>
    public bool IsCoded { get; init; }

    /// <inheritdoc cref="Track.PictureHeader"/>
    public PictureHeader? Header { get; init; }

    /// <summary>The rate of the fast parts, if the source can tell. To ask for it reads the whole input.</summary>
    public Lazy<Rational>? FastestRate { get; init; }

    public Exif Exif { get; init; }

    public byte[]? MasteringDisplay => Find("AV_PKT_DATA_MASTERING_DISPLAY_METADATA");
    public byte[]? LightLevel => Find("AV_PKT_DATA_CONTENT_LIGHT_LEVEL");
    public byte[]? IccProfile => Find("AV_PKT_DATA_ICC_PROFILE");

    /// <summary>Null for a slant that is no right angle.</summary>
    public Orientation? Orientation => FFmpeg.Orientation.Of(Find(DisplayMatrix));

    /// <summary>For frames that come from elsewhere.</summary>
    public static PictureTraits Of(VideoInfo video) => new(ColorTags.Of(video), new Dictionary<int, byte[]>())
    {
        Held = PictureShape.Of(PixelFormat.Nearest(video.Format), ColorTags.Of(video)),
    };

    public static Dictionary<int, byte[]> SideDataOf(
        NativeFrame first, IReadOnlyDictionary<int, byte[]> ofStream, Exif exif, bool isPhoto)
    {
        Dictionary<int, byte[]> kept = [];
        foreach (string type in FromContainer.Concat(FromEither))
        {
            int number = Layout.Constant($"AV_PKT_DATA_{type}");
            byte[] content = ofStream.GetValueOrDefault(number)
                ?? (FromEither.Contains(type) ? first.SideData($"AV_FRAME_DATA_{type}").ToArray() : []);
            if (content.Length > 0 && !(type == "MASTERING_DISPLAY_METADATA" && isPhoto && !StatesLuminance(content)))
                kept[number] = content;
        }

        if (exif.Orientation != default) kept.TryAdd(Layout.Constant(DisplayMatrix), exif.Orientation.Matrix);
        return kept;
    }

    public byte[]? Find(string type) => SideData.GetValueOrDefault(Layout.Constant(type));

    /// <summary>The traits once the pixels have been turned.</summary>
    public PictureTraits Upright() => Without(DisplayMatrix);

    public PictureTraits Without(string type) =>
        this with { SideData = SideData.Where(entry => entry.Key != Layout.Constant(type)).ToDictionary() };

    // FFmpeg 5 passes a PNG's primaries on as a mastering display that has no luminance.
    private static unsafe bool StatesLuminance(byte[] display)
    {
        fixed (byte* start = display)
            return Layout.Field<Rational>((nint)start, "AVMasteringDisplayMetadata.max_luminance").IsKnown;
    }
}
