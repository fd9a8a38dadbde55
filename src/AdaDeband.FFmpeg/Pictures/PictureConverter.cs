namespace AdaDeband.FFmpeg;

/// <summary>Brings pictures of any size and format to one shape, with libswscale where they differ from it.</summary>
internal sealed unsafe class PictureConverter(PictureShape target) : IDisposable
{
    private readonly NativeFrame _converted = new();
    private readonly byte*[] _sourcePlanes = new byte*[4], _targetPlanes = new byte*[4];
    private readonly int[] _sourceStrides = new int[4], _targetStrides = new int[4];
    private PictureShape _source;
    private bool _serves;
    private Scaler? _scaler;

    public PictureShape Target => target;

    /// <summary>Replaces the picture's planes, where need be, and keeps its times and side data.</summary>
    public void Convert(NativeFrame picture)
    {
        var source = PictureShape.Of(picture);
        if (source != _source)
        {
            _scaler?.Dispose();
            (_source, _serves, _scaler) = (source, source.ServesAs(target), null);
        }

        // Some codecs store their rows from the bottom up.
        if (!_serves || picture.LineSizesInBytes[0] < 0) Scale(picture);
        target.Describe(picture);
    }

    public void Dispose()
    {
        _scaler?.Dispose();
        _converted.Dispose();
    }

    private static void ListPlanes(NativeFrame picture, byte*[] planes, int[] strides)
    {
        for (int i = 0; i < planes.Length; i++)
        {
            planes[i] = (byte*)picture.Data[i];
            strides[i] = picture.LineSizesInBytes[i];
        }
    }

    private void Scale(NativeFrame picture)
    {
        _scaler ??= new(_source, target);
        _converted.Clear();
        target.Describe(_converted);
        _converted.Allocate();
        ListPlanes(picture, _sourcePlanes, _sourceStrides);
        ListPlanes(_converted, _targetPlanes, _targetStrides);
        Libav.Check(
            ffmpeg.sws_scale(_scaler.Pointer, _sourcePlanes, _sourceStrides, 0, picture.Height, _targetPlanes, _targetStrides),
            "Cannot convert a frame");
        Libav.Check(ffmpeg.av_frame_copy_props(_converted.Pointer, picture.Pointer), "Cannot convert a frame");
        picture.Clear();
        ffmpeg.av_frame_move_ref(picture.Pointer, _converted.Pointer);
    }

    private sealed class Scaler : NativeObject
    {
        public Scaler(PictureShape from, PictureShape to) : base(Libav.Allocated(ffmpeg.sws_alloc_context()))
        {
            // The ranges must be known before the context chooses a shortcut that ignores them.
            var options = new OptionTarget(Address);
            options.Set("sws_flags", "bicubic+accurate_rnd+full_chroma_int+full_chroma_inp");
            foreach (var (end, shape) in new[] { ("src", from), ("dst", to) })
            {
                options.Set($"{end}w", shape.Width);
                options.Set($"{end}h", shape.Height);
                options.Set($"{end}_format", (int)shape.Format.WithoutJpeg.Value);
                options.Set($"{end}_range", RangeOf(shape));
            }

            // libswscale takes all grey for full range, and would squeeze grey that says it is limited a second time.
            if (from is { Format.IsGrey: true, Color.FrameRange: ColorRange.Limited } && !to.Format.IsRgb)
                options.Set("dst_range", 1);

            Libav.Check(ffmpeg.sws_init_context(Pointer, null, null), $"Cannot convert {from.Format.Name} to {to.Format.Name}");
            if (from.Format.IsRgb == to.Format.IsRgb) return;

            // libswscale numbers its matrices as H.273 does, and takes BT.601 for one that it does not know.
            var matrix = *(int_array4*)ffmpeg.sws_getCoefficients((int)(from.Format.IsRgb ? to : from).Color.Matrix);
            ffmpeg.sws_setColorspaceDetails(Pointer, matrix, RangeOf(from), matrix, RangeOf(to), 0, 1 << 16, 1 << 16);
        }

        public SwsContext* Pointer => (SwsContext*)Address;

        protected override void Free(nint address) => ffmpeg.sws_freeContext((SwsContext*)address);

        private static int RangeOf(PictureShape shape) => shape.IsFullRange && !shape.Format.IsRgb ? 1 : 0;
    }
}
