namespace AdaDeband.FFmpeg;

/// <summary>The quantisers and loop filters in an AV1 frame header: sections 5.9.11 to 5.9.21 of the specification.</summary>
internal sealed class CodingTools(SequenceHeader sequence, BitReader bits)
{
    private const int Segments = 8;

    // What a segment may set, after its quantiser.
    private static readonly int[] FeatureBits = [7, 7, 7, 7, 3, 0, 0];

    /// <summary>Returns what each segment adds to the quantiser's index. That tells whether the frame is lossless.</summary>
    /// <param name="inherited">The same of the frame that this one takes its defaults from, if there is one.</param>
    /// <param name="copiesBlocks">Whether it predicts from itself, which rules the filters out.</param>
    /// <param name="isScaled">Whether it is coded narrower than it is shown.</param>
    public int[] Read(int[]? inherited, bool copiesBlocks, bool isScaled)
    {
        int index = bits.Number(8);
        bool hasPlaneOffsets = ReadPlaneQuantisers();
        int[] offsets = ReadSegments(inherited);
        if (index > 0 && bits.Flag())
        {
            bits.Skip(2);
            if (!copiesBlocks) bits.SkipOptional(3);
        }

        bool isLossless = !hasPlaneOffsets && index + offsets.Max() <= 0;
        if (!isLossless && !copiesBlocks)
        {
            SkipDeblocking();
            if (sequence.HasCdef) bits.Skip((sequence.IsGrey ? 6 : 12) << (bits.Number(4) & 3));
        }

        if ((!isLossless || isScaled) && !copiesBlocks && sequence.HasRestoration) SkipRestoration();
        if (!isLossless) bits.Skip(1);
        return offsets;
    }

    private bool ReadPlaneQuantisers()
    {
        bool HasOffset() => bits.Flag() && bits.Signed(7) != 0;
        bool hasAny = HasOffset();
        int ofChroma = sequence.IsGrey ? 0 : sequence.HasSeparateChromaQuantisers && bits.Flag() ? 4 : 2;
        while (ofChroma-- > 0) hasAny |= HasOffset();
        bits.SkipOptional(sequence.HasSeparateChromaQuantisers ? 12 : 8);
        return hasAny;
    }

    private int[] ReadSegments(int[]? inherited)
    {
        int[] offsets = new int[Segments];
        if (!bits.Flag()) return offsets;
        if (inherited is not null)
        {
            bits.SkipOptional(1);
            if (!bits.Flag()) return inherited;
        }

        for (int segment = 0; segment < Segments; segment++)
        {
            if (bits.Flag()) offsets[segment] = bits.Signed(9);
            foreach (int length in FeatureBits) bits.SkipOptional(length);
        }

        return offsets;
    }

    private void SkipDeblocking()
    {
        const int ReferencesAndModes = 10;
        if (bits.Number(12) != 0 && !sequence.IsGrey) bits.Skip(12);
        bits.Skip(3);
        if (!bits.Flag() || !bits.Flag()) return;
        for (int index = 0; index < ReferencesAndModes; index++) bits.SkipOptional(7);
    }

    private void SkipRestoration()
    {
        bool ofLuma = bits.Number(2) != 0, ofChroma = !sequence.IsGrey && bits.Number(4) != 0;
        if (!ofLuma && !ofChroma) return;
        bits.SkipOptional(sequence.SuperblockBits == 7 ? 0 : 1);
        if (ofChroma && sequence.Is420) bits.Skip(1);
    }
}
