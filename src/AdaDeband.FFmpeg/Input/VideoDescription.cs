namespace AdaDeband.FFmpeg;

/// <summary>Describes a video from its first picture, and from its container where that knows better.</summary>
internal static class VideoDescription
{
    /// <summary>The video, and the shape that each of its pictures is brought to.</summary>
    public static (VideoInfo Info, PictureShape Shape) Of(InputCursor cursor, Excerpt excerpt, long? frameLimit)
    {
        (NativeFrame first, Track track) = (cursor.Picture, cursor.Demuxer.Video);
        FrameFormat format = first.PixelFormat.ToPlanar(first.Width, first.Height);
        format.Validate();
        PixelFormat planar = PixelFormat.Of(format)!.Value;
        ColorTags color = first.Color.After(first.PixelFormat, planar);
        Rational aspect = track.Parameters.PixelAspect.IsKnown ? track.Parameters.PixelAspect : first.PixelAspect;
        var info = new VideoInfo(format)
        {
            FrameRate = cursor.FrameRate,
            TimeBase = track.TimeBase,
            PixelAspect = aspect.IsKnown ? aspect : default,
            FieldOrder = FieldOrderOf(first, track),
            Range = color.FrameRange,
            Siting = color.FrameSiting,
            ExpectedFrames = Count(cursor, excerpt) is { } count ? Math.Min(count, frameLimit ?? count) : frameLimit,
        };
        return (info, new(format.Width, format.Height, planar, color));
    }

    /// <summary>The picture's own field order or, for codecs that cannot state one, the container's.</summary>
    public static FieldOrder FieldOrderOf(NativeFrame picture, Track track)
    {
        if (picture.FieldOrder != FieldOrder.Progressive) return picture.FieldOrder;

        // The first letter names the field that is stored first, which is how ffmpeg marks the one that is shown first.
        int stated = track.Parameters.FieldOrder;
        FieldOrder order =
            stated == Layout.Constant("AV_FIELD_TT") || stated == Layout.Constant("AV_FIELD_TB") ? FieldOrder.TopFirst
            : stated == Layout.Constant("AV_FIELD_BB") || stated == Layout.Constant("AV_FIELD_BT") ? FieldOrder.BottomFirst
            : FieldOrder.Progressive;
        return track.StatesFieldOrderPerFrame ? FieldOrder.Progressive : order;
    }

    private static long? Count(InputCursor cursor, Excerpt excerpt)
    {
        if (excerpt == default && cursor.Demuxer.DeclaredFrameCount is { } count) return count;
        long? end = cursor.Demuxer.DeclaredEndInMicroseconds is { } whole ? Math.Min(whole, excerpt.End ?? whole) : excerpt.End;
        return end is null
            ? null
            : Math.Max(1, Libav.Rescale(end.Value - (excerpt.Start ?? 0), Libav.Microseconds, cursor.FrameRate.Invert()));
    }
}
