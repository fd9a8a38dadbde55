namespace AdaDeband.FFmpeg;

/// <summary>
/// Walks through an AV1 frame header up to its last field, the film grain: section 5.9 of the specification. No field has a
/// fixed place, so all before it must be read.
/// </summary>
internal sealed class FrameHeader(SequenceHeader sequence, ReferenceFrames references, BitReader bits)
{
    private const int KeyFrame = 0, InterFrame = 1, IntraOnlyFrame = 2, SwitchFrame = 3, NoPrimary = 7;

    private int _type, _orderHint, _codedWidth;
    private (int Width, int Height) _size;
    private int[] _used = [];
    private bool _isResilient, _hasFineVectors;

    /// <summary>Whether film grain follows what was read.</summary>
    public bool TakesGrain { get; private set; }

    /// <summary>Whether it may take its grain from another frame.</summary>
    public bool IsInter => _type == InterFrame;

    /// <summary>The slot of a frame that it refers to and that has grain, if there is one.</summary>
    public int? SlotWithGrain { get; private set; }

    private bool IsIntra => _type is KeyFrame or IntraOnlyFrame;

    /// <summary>Reads it, and updates the references.</summary>
    /// <param name="layerFlags">The bits of its temporal and its spatial layer, as an operating point has them.</param>
    public void Read(int layerFlags)
    {
        if (!sequence.IsReduced && bits.Flag())
        {
            if (references[bits.Number(3)] is { IsKey: true } shownAgain) references.Store(shownAgain, ReferenceFrames.All);
            bits.Skip(sequence.PresentationTimeBits + sequence.FrameIdBits);
            return;
        }

        _type = sequence.IsReduced ? KeyFrame : bits.Number(2);
        bool isShown = sequence.IsReduced || bits.Flag(), startsAnew = _type == SwitchFrame || (_type == KeyFrame && isShown);
        if (isShown) bits.Skip(sequence.PresentationTimeBits);
        TakesGrain = isShown || bits.Flag();
        _isResilient = startsAnew || bits.Flag();
        bool adaptsProbabilities = !bits.Flag(), hasScreenTools = sequence.HasScreenTools ?? bits.Flag();
        bool hasWholePixelVectors = hasScreenTools && (sequence.HasWholePixelVectors ?? bits.Flag());
        bits.Skip(sequence.FrameIdBits);
        bool hasOwnSize = _type == SwitchFrame || (!sequence.IsReduced && bits.Flag());
        _orderHint = bits.Number(sequence.OrderHintBits);
        int primary = IsIntra || _isResilient ? NoPrimary : bits.Number(3);
        if (sequence.RemovalTimeBits > 0 && bits.Flag())
            bits.Skip(sequence.RemovalTimeBits * sequence.TimedLayers.Count(set => set == 0 || (set & layerFlags) == layerFlags));
        int refreshed = startsAnew ? ReferenceFrames.All : bits.Number(8);
        if (_isResilient && (!IsIntra || refreshed != ReferenceFrames.All)) ReadOrderHints();

        if (IsIntra) ReadSize(hasOwnSize);
        else ReadPrediction(hasOwnSize, hasWholePixelVectors);
        bool isScaled = _codedWidth != _size.Width, copiesBlocks = IsIntra && hasScreenTools && !isScaled && bits.Flag();
        if (!sequence.IsReduced && adaptsProbabilities) bits.Skip(1);
        TileLayout.Skip(bits, _codedWidth, _size.Height, sequence.SuperblockBits);
        int[] offsets = new CodingTools(sequence, bits)
            .Read(primary == NoPrimary ? null : references[_used[primary]].QuantiserOffsets, copiesBlocks, isScaled);
        if (!IsIntra && bits.Flag() && AllowsSkipMode()) bits.Skip(1);
        if (!IsIntra && !_isResilient && sequence.HasWarpedMotion) bits.Skip(1);
        bits.Skip(1);
        for (int index = 0; index < _used.Length; index++) SkipGlobalMotion();

        SlotWithGrain = _used.Cast<int?>().FirstOrDefault(slot => references[slot!.Value].IsShowable);
        references.Store(
            new(_orderHint) { IsKey = _type == KeyFrame, IsShowable = TakesGrain, Size = _size, QuantiserOffsets = offsets },
            refreshed);
    }

    private void ReadOrderHints()
    {
        for (int slot = 0; slot < ReferenceFrames.Count && sequence.OrderHintBits > 0; slot++)
        {
            int hint = bits.Number(sequence.OrderHintBits);
            if (hint != references[slot].OrderHint) references.Store(new(hint), 1 << slot);
        }
    }

    private void ReadSize(bool hasOwnSize)
    {
        _size = hasOwnSize
            ? (bits.Number(sequence.WidthBits) + 1, bits.Number(sequence.HeightBits) + 1)
            : (sequence.Width, sequence.Height);
        ReadSuperResolution();
        bits.SkipOptional(32);
    }

    private void ReadSuperResolution()
    {
        int eighths = sequence.HasSuperResolution && bits.Flag() ? bits.Number(3) + 9 : 8;
        _codedWidth = (_size.Width * 8 + eighths / 2) / eighths;
    }

    private void ReadPrediction(bool hasOwnSize, bool hasWholePixelVectors)
    {
        bool namesTwo = sequence.OrderHintBits > 0 && bits.Flag();
        _used = namesTwo
            ? references.Infer(bits.Number(3), bits.Number(3), _orderHint, sequence.OrderHintBits)
            : new int[ReferenceFrames.UsedByAFrame];
        for (int index = 0; index < _used.Length; index++)
        {
            if (!namesTwo) _used[index] = bits.Number(3);
            bits.Skip(sequence.FrameIdDistanceBits);
        }

        if (hasOwnSize && !_isResilient && Array.FindIndex(_used, _ => bits.Flag()) is >= 0 and int alike)
        {
            _size = references[_used[alike]].Size;
            ReadSuperResolution();
        }
        else
        {
            ReadSize(hasOwnSize);
        }

        _hasFineVectors = !hasWholePixelVectors && bits.Flag();
        if (!bits.Flag()) bits.Skip(2);
        bits.Skip(!_isResilient && sequence.HasReferenceVectors ? 2 : 1);
    }

    // It takes an earlier frame, and a second one of another time.
    private bool AllowsSkipMode()
    {
        if (sequence.OrderHintBits == 0) return false;
        int[] distances = Array.ConvertAll(
            _used, slot => ReferenceFrames.Distance(references[slot].OrderHint, _orderHint, sequence.OrderHintBits));
        return distances.Min() < 0 && distances.Where(distance => distance != 0).Distinct().Count() > 1;
    }

    private void SkipGlobalMotion()
    {
        if (!bits.Flag()) return;
        var (count, sizeBits) = bits.Flag() ? (4, 12) : bits.Flag() ? (2, _hasFineVectors ? 9 : 8) : (6, 12);
        while (count-- > 0) SkipSubexponential((2 << sizeBits) + 1);
    }

    private void SkipSubexponential(int values)
    {
        for (int round = 0, passed = 0; ; round++)
        {
            int length = Math.Max(3, round + 2);
            if (values <= passed + (3 << length))
            {
                bits.Below(values - passed);
                return;
            }

            if (!bits.Flag())
            {
                bits.Skip(length);
                return;
            }

            passed += 1 << length;
        }
    }
}
