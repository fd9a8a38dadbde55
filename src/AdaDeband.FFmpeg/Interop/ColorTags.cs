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

    public static ColorTags Unstated => new(AVColorRange.AVCOL_RANGE_UNSPECIFIED);

    public bool IsFullRange => Range == AVColorRange.AVCOL_RANGE_JPEG;

    public bool IsHdr =>
        Transfer is AVColorTransferCharacteristic.AVCOL_TRC_SMPTE2084 or AVColorTransferCharacteristic.AVCOL_TRC_ARIB_STD_B67;

    /// <summary>The weights of red and blue in luma. BT.601's stand for a matrix that is not stated, or not plain.</summary>
    public (double Red, double Blue) Weights => KnownWeights ?? (0.299, 0.114);

    public (double Red, double Blue)? KnownWeights => Matrix switch
    {
        AVColorSpace.AVCOL_SPC_BT709 => (0.2126, 0.0722),
        AVColorSpace.AVCOL_SPC_FCC => (0.30, 0.11),
        AVColorSpace.AVCOL_SPC_BT470BG or AVColorSpace.AVCOL_SPC_SMPTE170M => (0.299, 0.114),
        AVColorSpace.AVCOL_SPC_SMPTE240M => (0.212, 0.087),
        AVColorSpace.AVCOL_SPC_BT2020_NCL => (0.2627, 0.0593),
        _ => null,
    };

    public bool StatesMatrix => Matrix != AVColorSpace.AVCOL_SPC_UNSPECIFIED;
    public bool StatesPrimaries => Primaries != AVColorPrimaries.AVCOL_PRI_UNSPECIFIED;
    public bool StatesTransfer => Transfer != AVColorTransferCharacteristic.AVCOL_TRC_UNSPECIFIED;

    public string MatrixName => ffmpeg.av_color_space_name(Matrix) ?? "unknown";
    public string PrimariesName => ffmpeg.av_color_primaries_name(Primaries) ?? "unknown";
    public string TransferName => ffmpeg.av_color_transfer_name(Transfer) ?? "unknown";

    /// <summary>The transfer curve, under one name for those that differ in name alone.</summary>
    public string Curve => TransferName is "smpte170m" or "bt2020-10" or "bt2020-12" ? "bt709" : TransferName;

    public ColorRange FrameRange => (ColorRange)Math.Max(0, Array.IndexOf(Ranges, Range));

    public ChromaSiting FrameSiting => (ChromaSiting)Math.Max(0, Array.IndexOf(Sitings, Siting));

    public static ColorTags Of(VideoInfo video) => new(RangeOf(video.Range), Siting: Sitings[(int)video.Siting]);

    public static AVColorRange RangeOf(ColorRange range) => Ranges[(int)range];

    /// <summary>The matrix that players take for video that states none: that of its primaries, or else of its size.</summary>
    public AVColorSpace UsualMatrix(int width, int height) => PrimariesName switch
    {
        "bt2020" => AVColorSpace.AVCOL_SPC_BT2020_NCL,
        "bt470bg" or "smpte170m" => AVColorSpace.AVCOL_SPC_SMPTE170M,
        _ => width >= 1280 || height > 576 ? AVColorSpace.AVCOL_SPC_BT709 : AVColorSpace.AVCOL_SPC_SMPTE170M,
    };

    /// <summary>These tags, with those of <paramref name="other"/> where they state none.</summary>
    public ColorTags Or(ColorTags other) => new(
        Range == 0 ? other.Range : Range,
        StatesPrimaries ? Primaries : other.Primaries,
        StatesTransfer ? Transfer : other.Transfer,
        StatesMatrix ? Matrix : other.Matrix,
        Siting == 0 ? other.Siting : Siting);

    /// <summary>The tags of the picture once it is converted from one format to another.</summary>
    public ColorTags After(PixelFormat from, PixelFormat to)
    {
        // Some files state the reserved value 0, which encoders refuse.
        ColorTags tags = this with
        {
            // Most readers take all grey for full range.
            Range = from.IsAlwaysFull || to.IsAlwaysFull || (to.IsGrey && !from.IsGrey) ? AVColorRange.AVCOL_RANGE_JPEG : Range,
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
            Range = to.IsAlwaysFull || to.IsGrey ? AVColorRange.AVCOL_RANGE_JPEG : AVColorRange.AVCOL_RANGE_MPEG,
            Matrix = isWide ? AVColorSpace.AVCOL_SPC_BT2020_NCL : AVColorSpace.AVCOL_SPC_SMPTE170M,
        };
    }
}
