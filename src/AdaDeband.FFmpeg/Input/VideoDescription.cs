namespace AdaDeband.FFmpeg;

/// <summary>Describes a video from its first picture, and from its container where that knows better.</summary>
internal static class VideoDescription
{
    public static VideoInfo Of(InputCursor cursor, PictureIntake intake, Excerpt excerpt, long? frameLimit) => new(intake.Format)
    {
        FrameRate = cursor.FrameRate,
        TimeBase = cursor.Demuxer.Video.TimeBase,
        PixelAspect = intake.PixelAspect,
        FieldOrder = intake.FieldOrderOf(cursor.Picture),
        Range = intake.Traits.Color.FrameRange,
        Siting = intake.Traits.Color.FrameSiting,
        ExpectedFrames = Count(cursor, excerpt) is { } count ? Math.Min(count, frameLimit ?? count) : frameLimit,
        Bursts = cursor.Demuxer.BurstLength is { } length ? new(length, cursor.Demuxer.OriginInMicroseconds / 1e6) : null,
    };

    private static long? Count(InputCursor cursor, Excerpt excerpt)
    {
        if (excerpt == default && cursor.Demuxer.DeclaredFrameCount is { } count) return count;
        long? end = cursor.Demuxer.DeclaredEndInMicroseconds is { } whole ? Math.Min(whole, excerpt.End ?? whole) : excerpt.End;
        return end is null
            ? null
            : Math.Max(1, Libav.Rescale(end.Value - (excerpt.Start ?? 0), Libav.Microseconds, cursor.FrameRate.Invert()));
    }
}
