namespace AdaDeband.FFmpeg;

/// <summary>The colours of an output: those that the user asks for, or else the input's, as far as it can state them.</summary>
/// <param name="Incoming">What the input's samples are taken to mean.</param>
/// <param name="Outgoing">The output's tags. The samples are converted to their range and matrix.</param>
/// <param name="Notes">Warnings of tags that only label the samples, or that could not be had.</param>
internal sealed record ColorPlan(ColorTags Incoming, ColorTags Outgoing, IReadOnlyList<string> Notes)
{
    private const AVColorRange Limited = AVColorRange.AVCOL_RANGE_MPEG, Full = AVColorRange.AVCOL_RANGE_JPEG;

    public static ColorPlan For(PictureTraits traits, PixelFormat format, ColorTags asked, PictureAbilities output)
    {
        List<string> notes = [];
        PictureShape held = traits.Held;
        ColorTags incoming = held.Color;

        // Other video can stay without a matrix, and its players then guess as they did for the input.
        bool needsMatrix = format.IsRgb || (!format.IsGrey && (output.FixedMatrix is not null || output.IsLossyPhoto));
        if (needsMatrix && Assumed(traits) is var assumed && assumed.Weights != incoming.Weights)
        {
            incoming = assumed;
            notes.Add($"The input states no matrix, so it is taken for {assumed.MatrixName}, as players do; " +
                "if it has another, name that with -colorspace before -i.");
        }

        ColorTags outgoing = asked.Or(incoming.After(held.Format, format));
        if (format.IsAlwaysFull || (format.IsGrey && !output.KeepsFullRange)) outgoing = outgoing with { Range = Full };
        else if (held.IsFullRange && outgoing.Range == 0 && !format.IsGrey) outgoing = outgoing with { Range = Limited };

        if (asked.Range == Full && held is { IsFullRange: false, Color.Range: 0 } && !traits.IsCoded)
        {
            incoming = incoming with { Range = Full };
            notes.Add("The input states no range, so -color_range pc only labels it; to convert it, say what it has before -i.");
        }

        if (outgoing.Range == Full && !format.IsAlwaysFull && !format.IsGrey && !output.KeepsFullRange)
            outgoing = outgoing with { Range = Limited };
        if (asked.Range != 0 && asked.Range != outgoing.Range)
            notes.Add($"The range is {(outgoing.IsFullRange ? "full" : "limited")}, as {output} cannot state the one asked for.");

        outgoing = outgoing with { Matrix = MatrixFor(format, outgoing, output) };
        if (asked.StatesMatrix && !format.IsRgb && !format.IsGrey) NoteMatrix(traits, incoming, asked, outgoing, output, notes);
        if (incoming.StatesPrimaries && outgoing.Primaries != incoming.Primaries)
            notes.Add(OnlyLabels("color_primaries", outgoing.PrimariesName, incoming.PrimariesName));
        if (incoming.StatesTransfer && outgoing.Curve != incoming.Curve)
            notes.Add(OnlyLabels("color_trc", outgoing.TransferName, incoming.TransferName));
        return new(incoming, outgoing, notes);
    }

    /// <summary>The input's tags, with the usual matrix for video that states none. A photo's is BT.601 at any size.</summary>
    private static ColorTags Assumed(PictureTraits traits)
    {
        var (width, height, format, color) = traits.Held;
        bool isKnown = color.StatesMatrix || format.IsRgb || format.IsGrey || traits.Header is not null;
        return isKnown ? color : color with { Matrix = color.UsualMatrix(width, height) };
    }

    private static AVColorSpace MatrixFor(PixelFormat format, ColorTags wanted, PictureAbilities output) =>
        format.IsRgb ? AVColorSpace.AVCOL_SPC_RGB
        : output.FixedMatrix is { } only && wanted.StatesMatrix ? only
        : wanted.Matrix == AVColorSpace.AVCOL_SPC_RGB ? AVColorSpace.AVCOL_SPC_SMPTE170M
        : wanted.Matrix;

    private static void NoteMatrix(
        PictureTraits traits, ColorTags held, ColorTags asked, ColorTags outgoing, PictureAbilities output, List<string> notes)
    {
        bool isConverted = outgoing.KnownWeights is not null && (traits.Held.Format.IsRgb || held.KnownWeights is not null);

        // Y4M and raw video cannot state a matrix, so naming it again is the only way to keep it.
        bool isMeant = held.Matrix == outgoing.Matrix
            || (!held.StatesMatrix && (!traits.IsCoded || Assumed(traits).Weights == asked.KnownWeights));
        if (asked.KnownWeights != outgoing.KnownWeights)
            notes.Add($"The matrix is {outgoing.MatrixName}, as {output} cannot have the one asked for.");
        else if (!isConverted && !isMeant) notes.Add(OnlyLabels("colorspace", outgoing.MatrixName, held.MatrixName));
    }

    private static string OnlyLabels(string option, string asked, string stated) =>
        $"-{option} {asked} only labels the samples, which the input calls {stated}. If it is right, give it before -i too; " +
        "to convert them, use ffmpeg's zscale or colorspace filter.";
}
