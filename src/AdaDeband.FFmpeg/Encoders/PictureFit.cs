using System.Collections.Concurrent;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Fits a video to an output before it is dithered: it turns the pixels where the output cannot state a rotation, and changes
/// range, matrix or colour model at 16 bits, so that the filter's dither is the last rounding.
/// </summary>
internal sealed class PictureFit : IFramePreparation, IDisposable
{
    private const int FullDepth = 16;

    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly ConcurrentBag<Bench> _benches = [];
    private readonly ColorPlan _colors;
    private readonly PictureShape _output;
    private readonly Orientation _turn;
    private readonly bool _keepsAlpha;
    private volatile bool _hasLostTransparency;

    /// <param name="video">The video as its source shows it.</param>
    /// <param name="traits">What else is known of it.</param>
    /// <param name="format">The output's pixel format.</param>
    /// <param name="colors">The colours on both sides.</param>
    /// <param name="abilities">What the output can state.</param>
    public PictureFit(VideoInfo video, PictureTraits traits, PixelFormat format, ColorPlan colors, PictureAbilities abilities)
    {
        _keepsAlpha = format.HasAlpha && abilities.HoldsAlpha;
        _turn = abilities.StatesRotation ? default : traits.Orientation ?? default;
        (_colors, Traits) = (colors, _turn == default ? traits : traits.Upright());
        Video = video with
        {
            Format = _turn.Turn(video.Format),
            PixelAspect = _turn.Turn(video.PixelAspect),
            FieldOrder = _turn.Turn(video.FieldOrder, video.Format.Height),
            Range = colors.Outgoing.FrameRange,
        };
        _output = new(Video.Format.Width, Video.Format.Height, format, colors.Outgoing);

        PictureShape held = traits.Held with { Color = colors.Incoming };
        Format = _turn.Turn(Prepared(held).Planes);
        SpreadsBands = held.Format.IsRgb && !format.IsRgb;

        // The filter widens samples by the range that their frame states, so that must be the one that they are taken to have.
        FollowsSmoothing = (format.IsRgb || abilities.IsLossyPhoto) && held.Format is { IsRgb: false, IsGrey: false }
            && held.NeedsRecolouringFor(_output) && held.IsFullRange == (video.Range == ColorRange.Full);
        IsNeeded = _turn != default || held.Format.IsRgb || held.NeedsRecolouringFor(_output);
    }

    /// <summary>The video as the output gets it, at the depth that was wanted.</summary>
    public VideoInfo Video { get; }

    /// <summary>What is left for the output to state.</summary>
    public PictureTraits Traits { get; }

    public PictureShape Output => _output;

    public bool IsNeeded { get; }

    public bool Turns => _turn != default;

    public FrameFormat Format { get; }

    public bool SpreadsBands { get; }

    public bool FollowsSmoothing { get; }

    /// <summary>Whether the output is opaque and a frame so far was not. Many frames with alpha are, as in any GIF.</summary>
    public bool HasLostTransparency => _hasLostTransparency;

    /// <summary>The tags of a frame's samples, whether it was prepared or not.</summary>
    public ColorTags ColorOf(Frame frame) => DecodedFrame.Behind(frame) is { PreparedBy: not null } prepared
        ? prepared.Color
        : (DecodedFrame.Behind(frame)?.Color ?? new(ColorTags.RangeOf(frame.Range))).Or(_colors.Incoming);

    public Frame Prepare(Frame frame)
    {
        if (frame.Format.HasAlpha && !_keepsAlpha && !_hasLostTransparency && !IsOpaque(frame)) _hasLostTransparency = true;
        if (!IsNeeded || DecodedFrame.Behind(frame)?.PreparedBy == this) return frame;
        Bench bench = _benches.TryTake(out Bench? idle) ? idle : new();
        try
        {
            var (labels, height) = (frame.Labels, frame.Format.Height);
            Load(bench.Picture, frame);
            PictureShape shape = bench.Convert(Prepared(PictureShape.Of(bench.Picture)), _turn);
            var prepared = DecodedFrame.Take(_frames, bench.Picture, shape.Planes);
            prepared.Labels = labels with
            {
                FieldOrder = _turn.Turn(labels.FieldOrder, height),
                Range = shape.Color.FrameRange,
                PixelAspect = _turn.Turn(labels.PixelAspect),
            };
            prepared.PreparedBy = this;
            return prepared;
        }
        finally
        {
            bench.Picture.Clear();
            _benches.Add(bench);
        }
    }

    public void Dispose()
    {
        while (_benches.TryTake(out Bench? bench)) bench.Dispose();
        _frames.Dispose();
    }

    private static bool IsOpaque(Frame frame)
    {
        const int Alpha = 3;

        // To ask a decoded frame for a plane may convert it.
        ReadOnlyPlane alpha = frame is DecodedFrame { Native: var native }
            ? native.PlaneOf(PictureShape.Of(native).Planes, Alpha)
            : frame.GetPlane(Alpha);
        for (int y = 0; y < alpha.Height; y++)
        {
            bool showsThrough = alpha.Depth == 8
                ? alpha.Row(y).ContainsAnyExcept(byte.MaxValue)
                : alpha.DeepRow(y).ContainsAnyExcept((ushort)((1 << alpha.Depth) - 1));
            if (showsThrough) return false;
        }

        return true;
    }

    private void Load(NativeFrame picture, Frame frame)
    {
        FieldOrder order = frame.FieldOrder;
        if (frame is DecodedFrame { Native: var native })
        {
            using (frame) picture.Share(native);
            picture.Color = picture.Color.Or(_colors.Incoming);
        }
        else
        {
            if (DecodedFrame.Behind(frame) is { } decoded) picture.CopyLabels(decoded.Native);
            FrameLoan.Fill(picture, frame, ColorOf(frame));
        }

        if (order != FieldOrder.Progressive) picture.MarkInterlaced(order == FieldOrder.TopFirst);
    }

    /// <summary>The shape that a picture is filtered in, before it is turned.</summary>
    private PictureShape Prepared(PictureShape held)
    {
        PictureShape shape = held;
        if (held.NeedsRecolouringFor(_output))
        {
            // Grey goes into RGB exactly, and needs no dither afterwards.
            bool isExact = held.IsFullRange && _output.Format.IsRgb && held.Format.IsGrey;
            FrameFormat planes = _output.Format.ToPlanar(held.Width, held.Height) with
            {
                Depth = isExact ? held.Format.Depth : FullDepth,
                HasAlpha = held.Format.HasAlpha && _output.Format.HasAlpha,
            };
            shape = _output.In(planes);
        }

        // Chroma that is halved across alone cannot lie on its side.
        return _turn.Transposes && shape.Planes.Chroma is ChromaLayout.Yuv422 or ChromaLayout.Yuv411
            ? shape.In(shape.Planes with { Chroma = ChromaLayout.Yuv444 })
            : shape;
    }

    /// <summary>What one thread works with.</summary>
    private sealed class Bench : IDisposable
    {
        private PictureConverter? _converter;

        public NativeFrame Picture { get; } = new();

        public PictureShape Convert(PictureShape shape, Orientation turn)
        {
            if (_converter?.Target != shape)
            {
                _converter?.Dispose();
                _converter = new(shape);
            }

            _converter.Convert(Picture);
            if (turn.Transposes) shape = shape with { Width = shape.Height, Height = shape.Width };
            if (turn != default) _converter.Replace(Picture, shape, turn.Turn);
            return shape;
        }

        public void Dispose()
        {
            _converter?.Dispose();
            Picture.Dispose();
        }
    }
}
