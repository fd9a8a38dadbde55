namespace AdaDeband.FFmpeg;

/// <summary>What is needed of an AV1 sequence header to walk through frame headers: section 5.5 of the specification.</summary>
internal sealed class SequenceHeader
{
    public SequenceHeader(BitReader bits)
    {
        int profile = bits.Number(3);
        bits.Skip(1);
        IsReduced = bits.Flag();
        if (IsReduced) bits.Skip(5);
        else ReadOperatingPoints(bits);
        (WidthBits, HeightBits) = (bits.Number(4) + 1, bits.Number(4) + 1);
        (Width, Height) = (bits.Number(WidthBits) + 1, bits.Number(HeightBits) + 1);
        if (!IsReduced && bits.Flag())
        {
            FrameIdDistanceBits = bits.Number(4) + 2;
            FrameIdBits = FrameIdDistanceBits + bits.Number(3) + 1;
        }

        SuperblockBits = bits.Flag() ? 7 : 6;
        bits.Skip(2);
        if (!IsReduced) ReadInterTools(bits);
        (HasSuperResolution, HasCdef, HasRestoration) = (bits.Flag(), bits.Flag(), bits.Flag());
        ReadColour(bits, profile);
        FilmGrainFlagAt = bits.Position;
        HasFilmGrain = bits.Flag();
    }

    /// <summary>Whether it is the short form for one picture.</summary>
    public bool IsReduced { get; }

    public int Width { get; }
    public int Height { get; }
    public int WidthBits { get; }
    public int HeightBits { get; }
    public int FrameIdBits { get; }
    public int FrameIdDistanceBits { get; }
    public int SuperblockBits { get; }
    public bool HasSuperResolution { get; }
    public bool HasCdef { get; }
    public bool HasRestoration { get; }
    public bool HasFilmGrain { get; }
    public int FilmGrainFlagAt { get; }

    // Each of these lengths is 0 where frames lack the field.
    public int PresentationTimeBits { get; private set; }
    public int RemovalTimeBits { get; private set; }
    public int OrderHintBits { get; private set; }

    /// <summary>The layers of each operating point for which frames may give a removal time.</summary>
    public List<int> TimedLayers { get; } = [];

    public bool HasWarpedMotion { get; private set; }
    public bool HasReferenceVectors { get; private set; }

    // Each of these is null where the frame says.
    public bool? HasScreenTools { get; private set; }
    public bool? HasWholePixelVectors { get; private set; }

    public bool IsGrey { get; private set; }
    public bool IsFullRange { get; private set; }
    public bool Is420 { get; private set; }
    public bool HasSeparateChromaQuantisers { get; private set; }

    private void ReadOperatingPoints(BitReader bits)
    {
        int delayBits = 0;
        if (bits.Flag())
        {
            bits.Skip(64);
            bool isEvenlyPaced = bits.Flag();
            int zeros = 0;
            while (isEvenlyPaced && !bits.Flag()) zeros++;
            bits.Skip(zeros);
            if (bits.Flag())
            {
                delayBits = bits.Number(5) + 1;
                bits.Skip(32);
                (RemovalTimeBits, PresentationTimeBits) = (bits.Number(5) + 1, bits.Number(5) + 1);
                if (isEvenlyPaced) PresentationTimeBits = 0;
            }
        }

        bool hasDisplayDelays = bits.Flag();
        for (int left = bits.Number(5) + 1; left > 0; left--)
        {
            int layers = bits.Number(12);
            if (bits.Number(5) > 7) bits.Skip(1);
            if (delayBits > 0 && bits.Flag())
            {
                TimedLayers.Add(layers);
                bits.Skip(2 * delayBits + 1);
            }

            if (hasDisplayDelays) bits.SkipOptional(4);
        }
    }

    private void ReadInterTools(BitReader bits)
    {
        bits.Skip(2);
        HasWarpedMotion = bits.Flag();
        bits.Skip(1);
        bool hasOrderHints = bits.Flag();
        if (hasOrderHints) bits.Skip(1);
        HasReferenceVectors = hasOrderHints && bits.Flag();
        HasScreenTools = bits.Flag() ? null : bits.Flag();
        HasWholePixelVectors = HasScreenTools == false || bits.Flag() ? null : bits.Flag();
        OrderHintBits = hasOrderHints ? bits.Number(3) + 1 : 0;
    }

    private void ReadColour(BitReader bits, int profile)
    {
        const int Srgb = 0x010D00;
        bool hasTwelveBits = bits.Flag() && profile == 2 && bits.Flag();
        IsGrey = profile != 1 && bits.Flag();
        bool isSrgb = bits.Flag() && bits.Number(24) == Srgb && !IsGrey;
        IsFullRange = isSrgb || bits.Flag();
        if (IsGrey) return;
        Is420 = !isSrgb && (profile == 0 || (hasTwelveBits && bits.Flag() && bits.Flag()));
        if (Is420) bits.Skip(2);
        HasSeparateChromaQuantisers = bits.Flag();
    }
}
