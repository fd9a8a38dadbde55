namespace AdaDeband.FFmpeg;

/// <summary>Tells what an output does not get of all that a picture file holds beside its samples.</summary>
internal static class PhotoLosses
{
    // Programs write 72 or 96 where nobody has chosen a size in print.
    private const int HighestScreenResolution = 100;

    public static IEnumerable<string> Of(PictureFit fit, PictureAbilities output)
    {
        PictureTraits traits = fit.Traits;
        if (traits.IccProfile is { } profile && ProfileLoss(profile, fit.Output.Format, output) is { } cause)
            yield return $"The ICC profile is lost, so colours may shift: {cause}.";
        if (traits.Exif.TellsMore || traits.Header is { HasExif: true })
            yield return "EXIF data, such as the date, is lost; copy it with exiftool -TagsFromFile IN --Orientation.";
        if (traits.Header is not { } header) yield break;
        if (header.HasIccProfile && traits.IccProfile is null)
            yield return "The ICC profile is lost, so colours may shift: this FFmpeg does not read it from the input.";
        if (header.HasSeparateAlpha)
            yield return "Transparency is lost, as the input keeps it in a picture of its own; convert the input to PNG first.";
        if (header.IsTurned && fit is { Turns: false, Traits.Orientation: { } turn } && turn == default)
            yield return "The rotation or mirroring is lost, as this FFmpeg does not read it from the input; a newer one does.";
        foreach (string loss in OfLabels(header.Labels, traits.Color, output)) yield return loss;
    }

    private static IEnumerable<string> OfLabels(PhotoLabels labels, ColorTags read, PictureAbilities output)
    {
        bool keepsChunks = labels.PngChunks.Count > 0 && output is { IsPictureFiles: true, Codec: "png" };
        if (labels.HasFurtherPictures)
            yield return "Only the file's first picture is read; what follows it, such as pages, a gain map or a video, is lost.";
        if (labels.HasText && !keepsChunks)
            yield return "Comments and XMP or IPTC data are lost; copy them with exiftool -TagsFromFile IN --Orientation.";

        // What FFmpeg has read is kept or warned of as a tag.
        bool isUnread = (labels.HasUnusualCurve && !read.StatesTransfer) || (labels.HasUnusualPrimaries && !read.StatesPrimaries);
        if (isUnread && !keepsChunks)
            yield return "The gamma and primaries that the PNG states are lost, so colours may shift; .png keeps them.";
        if (labels.DotsPerInch is > HighestScreenResolution and var dots && output.IsForPictures
            && !(output.IsPictureFiles && LabelWriter.WritesResolution(output.Codec)))
        {
            yield return FormattableString.Invariant($"The resolution of {dots:0} dpi is lost; .png, .jpg and .tiff keep it.");
        }
    }

    private static string? ProfileLoss(byte[] profile, PixelFormat format, PictureAbilities output) =>
        EmbeddedProfile.Suits(profile, format) && output.HoldsIccProfile ? null : EmbeddedProfile.ModelOf(profile) switch
        {
            "GRAY" or "RGB " when EmbeddedProfile.Suits(profile, format) => $"{output} is written without it; .png keeps it",
            "GRAY" => $"it describes grey, and the output is {format.Name}; .png keeps it",
            "RGB " => $"it describes colour, and the output is {format.Name}",
            var model => $"it describes {(model == "CMYK" ? model : "neither RGB nor grey")}, and FFmpeg has made RGB without it",
        };
}
