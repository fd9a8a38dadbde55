namespace AdaDeband.FFmpeg;

/// <summary>All that describes one stream, copied out of its container, so that a sink may look at it at any time.</summary>
internal sealed record Track(CodecParameters Parameters, Rational TimeBase)
{
    private static readonly string[] StaleTags =
        ["encoder", "vendor_id", "alpha_mode", "bps", "duration", "number_of_", "_statistics_"];

    /// <summary>Its place among the input's streams.</summary>
    public int Index { get; init; }

    public Rational FrameRate { get; init; }
    public int Disposition { get; init; }
    public Tags Tags { get; init; } = [];
    public IReadOnlyDictionary<int, byte[]> SideData { get; init; } = new Dictionary<int, byte[]>();

    /// <summary>The tags of video that we have encoded.</summary>
    public ColorTags Color { get; init; } = ColorTags.Unstated;

    /// <summary>What the container hides of each picture.</summary>
    public Crop Crop { get; init; }

    /// <inheritdoc cref="StreamView.HasHiddenPackets"/>
    public bool HasHiddenPackets { get; init; }

    /// <summary>How long after the start of the whole it begins, in microseconds.</summary>
    public long Delay { get; init; }

    /// <summary>What its file says, where that is one of pictures and not of video.</summary>
    public PictureHeader? PictureHeader { get; init; }

    /// <summary>Whether it is only the still that stands in for an animation.</summary>
    public bool IsPoster { get; init; }

    /// <summary>The image, where this stream is cover art.</summary>
    public byte[]? Picture { get; init; }

    /// <summary>Whether the codec marks each frame, so that interlaced and progressive ones may mix.</summary>
    public bool StatesFieldOrderPerFrame { get; } = Parameters.Codec.Name is "h264" or "mpeg2video" or "vc1";

    public AVMediaType Kind => Parameters.Kind;
    public CodecId Codec => Parameters.Codec;
    public bool IsVideo => Kind == AVMediaType.AVMEDIA_TYPE_VIDEO && Picture is null;
    public bool IsAudio => Kind == AVMediaType.AVMEDIA_TYPE_AUDIO;
    public bool IsSubtitle => Kind == AVMediaType.AVMEDIA_TYPE_SUBTITLE;

    public static unsafe Track Of(StreamView stream)
    {
        var parameters = CodecParameters.CopyOf(stream.Parameters);

        // The container's aspect overrides the bitstream's.
        if (stream.PixelAspect.IsKnown) parameters.PixelAspect = stream.PixelAspect;
        Dictionary<int, byte[]> sideData = stream.ReadSideData();
        return new(parameters, stream.TimeBase)
        {
            Index = stream.Index,
            FrameRate = stream.AverageFrameRate,
            Disposition = stream.Disposition,
            Tags = NativeDictionary.Read(stream.Metadata),
            SideData = sideData,
            Crop = Crop.Of(sideData),
            HasHiddenPackets = parameters.Kind == AVMediaType.AVMEDIA_TYPE_VIDEO && stream.HasHiddenPackets,
            Picture = Libav.HasFlag(stream.Disposition, "AV_DISPOSITION_ATTACHED_PIC") ? stream.AttachedPicture.ToArray() : null,
        };
    }

    /// <summary>A decoder for this stream, not yet open.</summary>
    public CodecContext CreateDecoder(Codec codec) => CodecContext.ForDecoding(codec, Parameters, TimeBase);

    /// <summary>This stream once it is encoded anew, without what described its old bits.</summary>
    public Track EncodedBy(CodecContext encoder) => new Track(CodecParameters.Of(encoder), encoder.TimeBase).InPlaceOf(this);

    /// <summary>This stream with the place, tags and disposition of the one that it was made from.</summary>
    public Track InPlaceOf(Track original) => this with
    {
        Index = original.Index,
        Disposition = original.Disposition,
        Tags = original.Tags.Without(key => StaleTags.Any(start => key.StartsWith(start, StringComparison.Ordinal))),
    };

    public byte[]? FindSideData(string type) => SideData.GetValueOrDefault(Layout.Constant(type));

    /// <summary>Such as <c>stream 2 (subtitle, ass)</c>.</summary>
    public override string ToString() =>
        $"stream {Index} ({(Picture is null ? ffmpeg.av_get_media_type_string(Kind) : "cover art")}" +
        $"{(Codec.IsNone ? "" : $", {Codec.Name}")})";
}
