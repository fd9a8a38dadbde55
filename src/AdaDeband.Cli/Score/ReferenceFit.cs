using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>Turns and scales a reference's frames, and changes their range, so that each pixel answers to the input's.</summary>
internal sealed class ReferenceFit : IDisposable
{
    // Rungs of a ladder round their sides to even numbers, or to whole blocks.
    private const double ShapeTolerance = 0.02;

    // So the conversion adds no bands of its own.
    private const int FullDepth = 16;

    private readonly Lock _gate = new();
    private readonly FramePool _pool = new();
    private readonly Orientation _turn;
    private readonly ColorRange? _range;
    private FFmpegScaler? _scaler;

    private ReferenceFit(Orientation turn, ColorRange? range, string note) => (_turn, _range, Note) = (turn, range, note);

    /// <summary>What is done, as a sentence.</summary>
    public string Note { get; }

    /// <summary>Null if the two agree as they are, or if they differ in shape, so that nothing can make them.</summary>
    public static ReferenceFit? Between(Input input, Input reference)
    {
        var (ours, theirs, look, theirLook) = (input.Info, reference.Info, Look.Of(input), Look.Of(reference));
        bool changesRange = ours.Range != theirs.Range && ours.Range != default && theirs.Range != default;
        bool isSameSize = (ours.Format.Width, ours.Format.Height) == (theirs.Format.Width, theirs.Format.Height);
        return isSameSize && look.Turn == theirLook.Turn && !changesRange
            ? null
            : Plan((ours.Format, look), (theirs.Format, theirLook), changesRange ? ours.Range : null);
    }

    /// <inheritdoc cref="ScorePipeline.FitReference"/>
    public Frame Apply(Frame reference, FrameFormat input)
    {
        FrameFormat own = reference.Format, wanted = own with { Width = input.Width, Height = input.Height };
        wanted = _turn.Turn(wanted);
        bool isEvenlySampled = own.Chroma is not (ChromaLayout.Yuv422 or ChromaLayout.Yuv411);
        if (wanted != own || _range is not null || (_turn.Transposes && !isEvenlySampled))
        {
            wanted = new(wanted.Width, wanted.Height, isEvenlySampled ? own.Chroma : ChromaLayout.Yuv444, FullDepth);
            lock (_gate) reference = (_scaler ??= new()).Convert(reference, wanted, _range ?? reference.Range);
        }

        if (_turn == default) return reference;
        PooledFrame turned = _pool.Rent(_turn.Turn(wanted), reference);
        for (int plane = 0; plane < wanted.PlaneCount; plane++)
            _turn.Turn(reference.GetPlane(plane), turned.GetWritablePlane(plane));
        return turned;
    }

    public void Dispose() => _scaler?.Dispose();

    private static ReferenceFit? Plan(
        (FrameFormat Format, Look Look) input, (FrameFormat Format, Look Look) reference, ColorRange? range)
    {
        // The reference's turn makes it upright, and the input's is then undone.
        var (ours, theirs) = (input.Look.Turn, reference.Look.Turn);
        var (across, down) = (ours.FlipsAcross != theirs.FlipsAcross, ours.FlipsDown != theirs.FlipsDown);
        if (ours.Transposes) (across, down) = (down, across);
        var turn = new Orientation(ours.Transposes != theirs.Transposes, across, down);
        FrameFormat turned = turn.Turn(reference.Format);
        double pixelAspect = turn.Transposes ? 1 / reference.Look.PixelAspect : reference.Look.PixelAspect;
        double stretch = (double)turned.Width / turned.Height * input.Format.Height / input.Format.Width;
        if (Math.Min(Math.Abs(stretch - 1), Math.Abs(stretch * pixelAspect / input.Look.PixelAspect - 1)) > ShapeTolerance)
            return null;

        string?[] changes =
        [
            turn == default ? null : "turned",
            (turned.Width, turned.Height) == (input.Format.Width, input.Format.Height) ? null
                : $"scaled from {turned.Width}x{turned.Height} to {input.Format.Width}x{input.Format.Height}",
            range is null ? null : $"brought to {(range == ColorRange.Full ? "full" : "limited")} range",
        ];
        string done = string.Join(" and ", changes.OfType<string>());
        return new(turn, range, $"For PSNR and SSIM the reference is {done}, to match the input.");
    }
}
