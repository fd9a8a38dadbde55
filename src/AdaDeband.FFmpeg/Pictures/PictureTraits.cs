namespace AdaDeband.FFmpeg;

/// <summary>What the first frame tells of a video beyond its <see cref="VideoInfo"/>.</summary>
/// <param name="Color">The meaning of the code values.</param>
/// <param name="SideData">What the output's stream says of how to show it, by <c>AV_PKT_DATA_</c> type.</param>
internal sealed record PictureTraits(ColorTags Color, IReadOnlyDictionary<int, byte[]> SideData)
{
    // The rest describes the old bitstream, not the pictures.
    private static readonly string[] FromContainer = ["STEREO3D", "SPHERICAL", "ICC_PROFILE"];
    private static readonly string[] FromEither = ["DISPLAYMATRIX", "MASTERING_DISPLAY_METADATA", "CONTENT_LIGHT_LEVEL"];

    public byte[]? MasteringDisplay => Find("AV_PKT_DATA_MASTERING_DISPLAY_METADATA");
    public byte[]? LightLevel => Find("AV_PKT_DATA_CONTENT_LIGHT_LEVEL");

    public static PictureTraits Of(VideoInfo video) => new(ColorTags.Of(video), new Dictionary<int, byte[]>());

    public static PictureTraits Of(NativeFrame first, Track track)
    {
        Dictionary<int, byte[]> kept = [];
        foreach (string type in FromContainer.Concat(FromEither))
        {
            byte[] content = track.FindSideData($"AV_PKT_DATA_{type}")
                ?? (FromEither.Contains(type) ? first.SideData($"AV_FRAME_DATA_{type}").ToArray() : []);
            if (content.Length > 0) kept[Layout.Constant($"AV_PKT_DATA_{type}")] = content;
        }

        return new(first.Color, kept);
    }

    private byte[]? Find(string type) => SideData.GetValueOrDefault(Layout.Constant(type));
}
