namespace AdaDeband.FFmpeg;

/// <summary>What a picture's code values mean.</summary>
internal readonly record struct ColorTags(
    AVColorRange Range,
    AVColorPrimaries Primaries = AVColorPrimaries.AVCOL_PRI_UNSPECIFIED,
    AVColorTransferCharacteristic Transfer = AVColorTransferCharacteristic.AVCOL_TRC_UNSPECIFIED,
    AVColorSpace Matrix = AVColorSpace.AVCOL_SPC_UNSPECIFIED,
    AVChromaLocation Siting = AVChromaLocation.AVCHROMA_LOC_UNSPECIFIED)
{
    // In the order of ColorRange and ChromaSiting.
    private static readonly AVColorRange[] Ranges =
        [AVColorRange.AVCOL_RANGE_UNSPECIFIED, AVColorRange.AVCOL_RANGE_MPEG, AVColorRange.AVCOL_RANGE_JPEG];

    private static readonly AVChromaLocation[] Sitings =
    [
        AVChromaLocation.AVCHROMA_LOC_UNSPECIFIED, AVChromaLocation.AVCHROMA_LOC_LEFT,
        AVChromaLocation.AVCHROMA_LOC_CENTER, AVChromaLocation.AVCHROMA_LOC_TOPLEFT,
    ];

    public bool IsFullRange => Range == AVColorRange.AVCOL_RANGE_JPEG;

    public bool IsHdr =>
        Transfer is AVColorTransferCharacteristic.AVCOL_TRC_SMPTE2084 or AVColorTransferCharacteristic.AVCOL_TRC_ARIB_STD_B67;

    public ColorRange FrameRange => (ColorRange)Math.Max(0, Array.IndexOf(Ranges, Range));

    public ChromaSiting FrameSiting => (ChromaSiting)Math.Max(0, Array.IndexOf(Sitings, Siting));

    public static ColorTags Of(VideoInfo video) => new(RangeOf(video.Range), Siting: Sitings[(int)video.Siting]);

    public static AVColorRange RangeOf(ColorRange range) => Ranges[(int)range];

    /// <summary>The tags of the picture once it is converted from one format to another.</summary>
    public ColorTags After(PixelFormat from, PixelFormat to)
    {
        // Some files state the reserved value 0, which encoders refuse.
        ColorTags tags = this with
        {
            // libswscale makes grey in full range, whatever it is asked.
            Range = from.IsJpeg || to.IsJpeg || to.IsRgb || to.IsGrey && !from.IsGrey ? AVColorRange.AVCOL_RANGE_JPEG : Range,
            Primaries = Primaries == 0 ? AVColorPrimaries.AVCOL_PRI_UNSPECIFIED : Primaries,
            Transfer = Transfer == 0 ? AVColorTransferCharacteristic.AVCOL_TRC_UNSPECIFIED : Transfer,
        };
        if (to.IsRgb) return tags with { Matrix = AVColorSpace.AVCOL_SPC_RGB, Siting = default };
        if (!from.IsRgb)
            return Matrix == AVColorSpace.AVCOL_SPC_RGB ? tags with { Matrix = AVColorSpace.AVCOL_SPC_UNSPECIFIED } : tags;

        // BT.601 is also what readers assume of Y4M, which cannot state a matrix.
        bool isWide = Primaries == AVColorPrimaries.AVCOL_PRI_BT2020;
        return tags with
        {
            Range = AVColorRange.AVCOL_RANGE_MPEG,
            Matrix = isWide ? AVColorSpace.AVCOL_SPC_BT2020_NCL : AVColorSpace.AVCOL_SPC_SMPTE170M,
        };
    }
}
