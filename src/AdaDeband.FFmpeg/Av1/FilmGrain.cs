namespace AdaDeband.FFmpeg;

/// <summary>
/// Dither that an AV1 decoder adds, which no encoder can erase and which takes three bytes a frame. It is fine, stands still, and
/// starts above black, so that bars stay clean. The fields are those of section 5.9.30 of the specification.
/// </summary>
/// <param name="Deviation">In 8-bit code values.</param>
/// <param name="IsInColour">Whether chroma gets it too.</param>
/// <param name="NeighbourShare">
/// Each sample of the decoder's white noise loses this much of its left and its upper neighbour, which leaves the fine part.
/// </param>
internal sealed record FilmGrain(double Deviation, bool IsInColour, double NeighbourShare)
{
    private const int WhiteDeviation = 32, ScalingShift = 11, FilterShift = 7, Seed = 7391, CodesOverBlack = 2;

    // The first only has to carry a smooth picture through rounding. The second has to hide steps, which so fine a grain cannot.
    private static readonly FilmGrain ForRounding = new(0.25, IsInColour: true, 0.625);
    private static readonly FilmGrain OverBands = new(0.6, IsInColour: false, 0.25);

    private int Scaling =>
        (int)Math.Round(Deviation * (1 - NeighbourShare * NeighbourShare) / WhiteDeviation * (1 << ScalingShift));

    /// <summary>The grain for an encoder, unless that is lossless, is not of AV1, or was told to describe grain itself.</summary>
    /// <param name="encoder">What it is set to.</param>
    /// <param name="evenIfDeep">Whether video of over 8 bits gets it, for players that round to 8 bits without dither.</param>
    public static FilmGrain? For(IEncoderSettings encoder, bool evenIfDeep)
    {
        var parameters = new LibraryParameters(encoder);
        bool hasOwn = encoder.Number("denoise-noise-level") >= 0 || encoder.Text("rav1e-params")?.Contains("noise") == true
            || parameters.Mention("grain") || parameters.Mention("noise") || parameters.Mention("fgs");
        if (encoder.Name is not ("libsvtav1" or "libaom-av1" or "librav1e") || hasOwn || EncoderQuality.Of(encoder).IsLossless)
            return null;
        if (encoder.Depth > 8) return evenIfDeep ? ForRounding : null;
        return encoder.Name == "libaom-av1" && OverBands.Deviation <= GrainChoice.StrongestAt(encoder.Size) ? OverBands : null;
    }

    public void Write(BitWriter bits, SequenceHeader sequence, FrameHeader frame)
    {
        bits.Flag(true);
        bits.Number(16, Seed);
        if (frame.IsInter)
        {
            bits.Flag(frame.SlotWithGrain is null);
            if (frame.SlotWithGrain is { } slot)
            {
                bits.Number(3, slot);
                return;
            }
        }

        // Its strength for each luma is a line through two points, and level beyond them. Bars may be coded a code too high.
        int black = sequence.IsFullRange ? 1 : 17;
        bits.Number(4, 2);
        foreach (int value in (int[])[black, 0, black + CodesOverBlack, Scaling]) bits.Number(8, value);

        // Chroma follows that line, or has no points of its own.
        bool hasChroma = IsInColour && !sequence.IsGrey;
        if (!sequence.IsGrey) bits.Flag(hasChroma);
        if (!sequence.IsGrey && !hasChroma) bits.Number(8, 0);
        bits.Number(2, ScalingShift - 8);
        WriteFilters(bits, hasChroma);

        // The noise is not scaled down, its blocks blend into each other, and codes beyond the legal range stay.
        bits.Number(2, 0);
        bits.Flag(true);
        bits.Flag(false);
    }

    // The weights of the three samples above and of the one to the left. Chroma has a fifth, for luma's noise.
    private void WriteFilters(BitWriter bits, bool hasChroma)
    {
        double[] ofLuma = [-NeighbourShare * NeighbourShare, -NeighbourShare, 0, -NeighbourShare];
        bits.Number(2, 1);
        foreach (double weight in hasChroma ? [.. ofLuma, .. ofLuma, 0, .. ofLuma, 0] : ofLuma)
            bits.Number(8, 128 + (int)(weight * (1 << FilterShift)));
        bits.Number(2, FilterShift - 6);
    }
}
