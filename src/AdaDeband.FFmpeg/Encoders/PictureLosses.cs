namespace AdaDeband.FFmpeg;

/// <summary>Tells what an output cannot state of a video, and what to do about each.</summary>
internal static class PictureLosses
{
    // The shapes that an MPEG-2 header can state, beside square pixels.
    private static readonly double[] Mpeg2Shapes = [4 / 3.0, 16 / 9.0, 2.21];

    public static IEnumerable<string> Of(PictureFit fit, PictureAbilities output) => output.Container.Name == "null"
        ? []
        : [.. OfColour(fit, output), .. OfSideData(fit, output), .. PhotoLosses.Of(fit, output)];

    /// <summary>Of what a <see cref="VideoInfo"/> states, for an output that FFmpeg writes.</summary>
    public static IEnumerable<string> OfShape(VideoInfo video, PictureAbilities output)
    {
        if (output.Container.Name == "null") yield break;
        double aspect = video.PixelAspect.IsKnown ? video.PixelAspect.ToDouble() : 1;
        double shape = aspect * video.Format.Width / video.Format.Height;
        bool isRounded = output.Codec == "mpeg2video" && !Mpeg2Shapes.Any(known => Math.Abs(shape / known - 1) < 0.03);
        if (aspect != 1 && (!output.StatesAspect || isRounded))
            yield return $"The pixel aspect of {video.PixelAspect} is lost, as {output} cannot state it; H.264 in .mkv can.";
        if (video.FieldOrder != FieldOrder.Progressive && !output.StatesFieldOrder)
            yield return $"The video is interlaced, which {output} cannot state; H.264 in .mkv can.";
        if (video.Range == ColorRange.Full && output.Container.Name == "rawvideo" && output.Codec == "rawvideo")
            yield return "The range is full, which raw video cannot state; tell its reader, or add -color_range tv.";
    }

    /// <summary>Of an encoder that takes fewer bits than were wanted. x264 and x265 may be built for 8 alone.</summary>
    public static IEnumerable<string> OfDepth(VideoInfo video, EncoderChoice choice, PictureAbilities output)
    {
        if (choice.Format.Depth >= video.Format.Depth || output.IsForPictures || output.Container.Name == "null") yield break;
        yield return $"The depth is {choice.Format.Depth} bits instead of {video.Format.Depth}, as this FFmpeg's " +
            $"{choice.Codec.Name} takes no more; name another with -c:v, or accept it with --depth {choice.Format.Depth}.";
    }

    public static string OfAlpha(PictureAbilities output) => $"Transparency is lost, as {output} is written without it; " +
        $"{(output.IsForPictures ? ".png, .apng and .webp" : ".webm and .mov")} keep it.";

    private static IEnumerable<string> OfColour(PictureFit fit, PictureAbilities output)
    {
        var (width, height, format, color) = fit.Output;
        List<string> lost = [];

        // FFmpeg assumes BT.601's matrix, and players go by the size. The primaries and curves of ordinary video and of sRGB are
        // nearly one.
        bool hasMatrix = !format.IsRgb && !format.IsGrey && color.StatesMatrix && output.FixedMatrix is null;
        bool isAssumed = color.KnownWeights == ColorTags.Unstated.Weights
            && ColorTags.Unstated.UsualMatrix(width, height) == AVColorSpace.AVCOL_SPC_SMPTE170M;
        if (hasMatrix && !output.StatesMatrix && !isAssumed) lost.Add($"-colorspace {color.MatrixName}");
        bool isAlwaysWritten = color.Curve == "linear" && output.Codec is "dpx" or "exr";
        bool isUnusual = color.PrimariesName is not ("unknown" or "bt709" or "bt470bg" or "smpte170m")
            || (!isAlwaysWritten && color.Curve is not ("unknown" or "bt709" or "iec61966-2-1" or "bt470m" or "bt470bg"));
        if (!output.StatesPrimariesAndTransfer && (isUnusual || lost.Count > 0))
        {
            if (color.StatesPrimaries) lost.Add($"-color_primaries {color.PrimariesName}");
            if (color.StatesTransfer) lost.Add($"-color_trc {color.TransferName}");
        }

        if (lost.Count > 0)
            yield return $"The colour tags are lost, as {output} cannot state them; give its reader {string.Join(' ', lost)}.";
        if (format.IsCoarse)
            yield return $"{output} is written as {format.Name}, which has few colours; .png and .apng keep them all.";
    }

    private static IEnumerable<string> OfSideData(PictureFit fit, PictureAbilities output)
    {
        PictureTraits traits = fit.Traits;
        if (traits.Orientation is null && !output.StatesRotation)
            yield return $"The rotation is lost, as it is no right angle and {output} cannot state it; .mp4 can.";
        if ((traits.MasteringDisplay ?? traits.LightLevel) is not null && !output.HoldsMasteringData)
            yield return $"The HDR mastering data is lost, as {output} has no place for it; .mkv and .mp4 have.";
        bool hasLayout = (traits.Find("AV_PKT_DATA_STEREO3D") ?? traits.Find("AV_PKT_DATA_SPHERICAL")) is not null;
        if (hasLayout && !output.HoldsStereoAndSphere)
            yield return $"The 3D or spherical layout is lost, as {output} has no place for it; .mkv has.";
    }
}
