namespace AdaDeband.FFmpeg;

/// <summary>
/// Makes frames of a decoder's pictures: planar, without what the container hides, and all in the size and colours of the
/// first. It warns once of each kind of change that this cannot follow.
/// </summary>
internal sealed class PictureIntake : IDisposable
{
    private readonly ItemPool<DecodedFrame> _frames = new(pool => new(pool), frame => frame.Native);
    private readonly HashSet<string> _told = [];
    private readonly bool _isJpeg;
    private readonly FieldOrder _orderOfContainer;
    private readonly Action<string>? _warn;
    private readonly PictureConverter _converter;
    private readonly FrameFormat _uncropped;
    private readonly PictureShape? _yuvShape;
    private readonly Crop _crop;
    private readonly Rational _firstAspect;
    private readonly Orientation? _firstOrientation;
    private PictureShape _latest;

    public PictureIntake(NativeFrame first, Track track, Exif exif, Action<string>? warn)
    {
        (_warn, _firstAspect, _latest) = (warn, first.PixelAspect, PictureShape.Of(first));
        (_isJpeg, _orderOfContainer) = (track.Codec.Name == "mjpeg", OrderOfContainer(track));
        _uncropped = _latest.Planes with { HasAlpha = first.PixelFormat.HasAlpha || Repacking.IsTransparentPalette(first) };
        _uncropped.Validate();
        PixelFormat planar = PixelFormat.Of(_uncropped)!.Value;
        _converter = new(_latest with { Format = planar, Color = first.Color.After(first.PixelFormat, planar) });
        _crop = track.Crop.Fits(first.Width, first.Height) ? track.Crop : default;
        Format = PixelFormat.Nearest(_crop.Inside(_uncropped) with { IsRgb = false });

        PictureShape held = _converter.Target with { Width = Format.Width, Height = Format.Height };
        if (planar.IsRgb) _yuvShape = PictureShape.Of(Format, held.Color.After(planar, PixelFormat.Of(Format)!.Value));
        var sideData = PictureTraits.SideDataOf(first, track.SideData, exif, isPhoto: track.PictureHeader is not null);
        Traits = new((_yuvShape ?? held).Color, sideData)
        {
            Held = held,
            Decoded = first.PixelFormat,
            IsCoded = track.Codec.Name != "rawvideo",
            Header = track.PictureHeader,
            Exif = exif,
        };
        _firstOrientation = OwnOrientation(first);
        PixelAspect = track.Parameters.PixelAspect.IsKnown ? track.Parameters.PixelAspect
            : _firstAspect.IsKnown ? _firstAspect
            : default;
        if (first.PixelFormat.Packing.Has("FLOAT"))
            warn?.Invoke("Floating-point samples become 16 bits, and are clipped to black and white; grade the picture first.");
    }

    /// <summary>The planes that every frame shows.</summary>
    public FrameFormat Format { get; }

    public PictureTraits Traits { get; }

    public Rational PixelAspect { get; }

    /// <summary>The frames that were made and are not yet disposed.</summary>
    public int Outstanding => _frames.Outstanding;

    /// <summary>The picture's own field order or, for codecs that cannot state one, the container's.</summary>
    public FieldOrder FieldOrderOf(NativeFrame picture)
    {
        FieldOrder order = picture.FieldOrder == FieldOrder.Progressive ? _orderOfContainer : picture.FieldOrder;

        // Hiding an odd number of rows swaps the fields, as a flip does.
        return _crop.Top % 2 == 0 ? order : new Orientation { FlipsDown = true }.Turn(order, height: 0);
    }

    /// <summary>Takes over the picture's content. The frame has all its labels but its times.</summary>
    public DecodedFrame Take(NativeFrame picture)
    {
        if (PictureShape.Of(picture) is var shape && shape != _latest) NoteChange(_latest = shape);
        if (_isJpeg && OwnOrientation(picture) != _firstOrientation)
            Tell("rotation", "The pictures differ in rotation, and all get that of the first; deband photos one by one.");
        (FieldOrder order, Rational aspect) = (FieldOrderOf(picture), AspectOf(picture));
        _converter.Convert(picture);
        if (_crop != default) _crop.Apply(picture, _uncropped);
        var frame = DecodedFrame.Take(_frames, picture, Format, _yuvShape);
        bool isLinear = Traits.Color.Transfer == AVColorTransferCharacteristic.AVCOL_TRC_LINEAR;
        frame.Labels = (0, 0, order, Traits.Color.FrameRange, aspect, isLinear);
        return frame;
    }

    public void Dispose()
    {
        _converter.Dispose();
        _frames.Dispose();
    }

    // The first letter names the field that is stored first, which is how ffmpeg marks the one that is shown first.
    private static FieldOrder OrderOfContainer(Track track)
    {
        return track.StatesFieldOrderPerFrame ? FieldOrder.Progressive
            : Is("TT") || Is("TB") ? FieldOrder.TopFirst
            : Is("BB") || Is("BT") ? FieldOrder.BottomFirst
            : FieldOrder.Progressive;

        bool Is(string stated) => track.Parameters.FieldOrder == Layout.Constant($"AV_FIELD_{stated}");
    }

    private static Orientation? OwnOrientation(NativeFrame picture) =>
        Orientation.Of(picture.SideData("AV_FRAME_DATA_DISPLAYMATRIX"));

    // The container's aspect stands for as long as the bitstream keeps its own. Scaling to the first size changes it too.
    private Rational AspectOf(NativeFrame picture)
    {
        bool isFirst = picture.PixelAspect == _firstAspect || !picture.PixelAspect.IsKnown;
        Rational own = isFirst ? PixelAspect : picture.PixelAspect;
        if ((picture.Width, picture.Height) == (_uncropped.Width, _uncropped.Height)) return own;
        double stretch = (double)picture.Width / picture.Height * _uncropped.Height / _uncropped.Width;
        return Libav.ToRational(stretch * (own.IsKnown ? own.ToDouble() : 1), ushort.MaxValue);
    }

    private void NoteChange(PictureShape shape)
    {
        PictureShape first = _converter.Target;
        new FrameFormat(shape.Width, shape.Height).Validate();
        if ((shape.Width, shape.Height) != (first.Width, first.Height))
            Tell("size", $"The size changes to {shape.Width}x{shape.Height}; all is scaled to {first.Width}x{first.Height}.");

        const string Remedy = "cut the video there with -ss.";
        var (now, then) = (shape.Planes with { Width = 4, Height = 4 }, _uncropped with { Width = 4, Height = 4 });
        if (now.Depth > then.Depth || now.SizeInBytes > then.SizeInBytes)
            Tell("format", $"The pixel format changes to {shape.Format.Name}, and all becomes {first.Format.Name}; {Remedy}");

        ColorTags color = shape.Color.After(shape.Format, shape.Format).Or(first.Color);
        if ((color.Primaries, color.Curve) != (first.Color.Primaries, first.Color.Curve) || IsNewMatrix(shape, first))
        {
            Tell(
                "colour",
                $"The colour tags change to {color.PrimariesName} primaries, {color.TransferName} transfer and " +
                $"{color.MatrixName} matrix, and the output keeps the first; {Remedy}");
        }
    }

    // A change between two known matrices is converted.
    private static bool IsNewMatrix(PictureShape shape, PictureShape first) =>
        shape.Color.Weights != first.Color.Weights && !shape.NeedsMixingFor(first);

    private void Tell(string kind, string warning)
    {
        if (_told.Add(kind)) _warn?.Invoke(warning);
    }
}
