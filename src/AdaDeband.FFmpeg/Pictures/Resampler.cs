namespace AdaDeband.FFmpeg;

/// <summary>Changes a picture's size, subsampling or packing with libswscale, and never its range or matrix.</summary>
internal sealed unsafe class Resampler(PictureShape input, PictureShape output) : IDisposable
{
    private readonly byte*[] _sourcePlanes = new byte*[4], _targetPlanes = new byte*[4];
    private readonly int[] _sourceStrides = new int[4], _targetStrides = new int[4];
    private readonly bool _suitsFields = (input.Height | output.Height) % 4 == 0
        && !input.Format.IsCoarse && !output.Format.IsCoarse
        && (input.Height, input.Planes.PlaneHeight(1)) != (output.Height, output.Planes.PlaneHeight(1));

    private Context? _whole, _field;

    public void Apply(NativeFrame source, NativeFrame result)
    {
        // The two fields are moments apart, so their rows must not be mixed.
        int fields = _suitsFields && source.FieldOrder != FieldOrder.Progressive ? 2 : 1;
        Context context = fields == 1
            ? _whole ??= new(input, output)
            : _field ??= new(input with { Height = input.Height / 2 }, output with { Height = output.Height / 2 });
        for (int field = 0; field < fields; field++)
        {
            ListPlanes(source, _sourcePlanes, _sourceStrides, field, fields);
            ListPlanes(result, _targetPlanes, _targetStrides, field, fields);
            Libav.Check(
                ffmpeg.sws_scale(
                    context.Pointer, _sourcePlanes, _sourceStrides, 0, input.Height / fields, _targetPlanes, _targetStrides),
                "Cannot convert a frame");
        }
    }

    public void Dispose()
    {
        _whole?.Dispose();
        _field?.Dispose();
    }

    private static void ListPlanes(NativeFrame picture, byte*[] planes, int[] strides, int field, int fields)
    {
        for (int i = 0; i < planes.Length; i++)
        {
            planes[i] = (byte*)picture.Data[i] + field * picture.LineSizesInBytes[i];
            strides[i] = fields * picture.LineSizesInBytes[i];
        }
    }

    private sealed class Context : NativeObject
    {
        public Context(PictureShape input, PictureShape output) : base(Libav.Allocated(ffmpeg.sws_alloc_context()))
        {
            var options = new OptionTarget(Address);
            options.Set("sws_flags", "bicubic+accurate_rnd+full_chroma_int+full_chroma_inp");
            foreach (var (end, shape) in new[] { ("src", input), ("dst", output) })
            {
                options.Set($"{end}w", shape.Width);
                options.Set($"{end}h", shape.Height);
                options.Set($"{end}_format", (int)shape.Format.WithoutJpeg.Value);

                // libswscale takes all grey for full range, so the other side must claim the same.
                options.Set($"{end}_range", input.Format.IsGrey || output.Format.IsGrey ? 1 : 0);
            }

            Libav.Check(
                ffmpeg.sws_init_context(Pointer, null, null), $"Cannot convert {input.Format.Name} to {output.Format.Name}");
        }

        public SwsContext* Pointer => (SwsContext*)Address;

        protected override void Free(nint address) => ffmpeg.sws_freeContext((SwsContext*)address);
    }
}
