namespace AdaDeband.FFmpeg;

/// <summary>Brings pictures of any size, format, range and matrix to one shape, in as few steps as keep them exact.</summary>
internal sealed unsafe class PictureConverter(PictureShape target) : IDisposable
{
    private const int FullDepth = 16;

    private readonly NativeFrame _result = new();
    private readonly List<(PictureShape Result, Action<NativeFrame, NativeFrame> Apply)> _steps = [];
    private readonly List<Resampler> _resamplers = [];
    private PictureShape _source;

    public PictureShape Target => target;

    private PictureShape Latest => _steps.Count > 0 ? _steps[^1].Result : _source;

    /// <summary>Replaces the picture's planes, where need be, and keeps its times and side data.</summary>
    public void Convert(NativeFrame picture)
    {
        if (PictureShape.Of(picture) is var source && source != _source) Plan(source);

        // Some codecs store their rows from the bottom up.
        if (picture.LineSizesInBytes[0] < 0) Replace(picture, source, Copy);
        foreach (var (result, apply) in _steps) Replace(picture, result, apply);
        target.Describe(picture);
    }

    /// <summary>Has a step fill a new picture of a shape, which then takes the place of the old one.</summary>
    public void Replace(NativeFrame picture, PictureShape shape, Action<NativeFrame, NativeFrame> step)
    {
        _result.Clear();
        _result.CopyLabels(picture);
        shape.Describe(_result);
        _result.Allocate();
        step(picture, _result);
        picture.Clear();
        ffmpeg.av_frame_move_ref(picture.Pointer, _result.Pointer);
    }

    public void Dispose()
    {
        _resamplers.ForEach(resampler => resampler.Dispose());
        _result.Dispose();
    }

    private static void Copy(NativeFrame from, NativeFrame to) =>
        Libav.Check(ffmpeg.av_frame_copy(to.Pointer, from.Pointer), "Cannot copy a frame");

    // libswscale reaches the rarer RGB formats exactly from these.
    private static PictureShape PackedRgb(PictureShape shape) => shape with
    {
        Format = PixelFormat.Named((shape.Format.Depth > 8, shape.Format.HasAlpha) switch
        {
            (false, false) => "rgb24",
            (false, true) => "rgba",
            (true, false) => "rgb48",
            (true, true) => "rgba64",
        })!.Value,
    };

    private void Plan(PictureShape source)
    {
        _resamplers.ForEach(resampler => resampler.Dispose());
        _resamplers.Clear();
        _steps.Clear();
        _source = source;
        if (source.ServesAs(target)) return;

        bool isRareRgb = target.Format.IsRgb && !Repacking.Serves(target.Format);
        PictureShape packed = isRareRgb ? PackedRgb(target) : target, planar = packed.In(packed.Planes);
        PlanUnpacking();
        PlanPlanes(planar);
        if (!planar.ServesAs(packed) && Repacking.Serves(packed.Format)) _steps.Add((packed, Repacking.Pack));
        Resample(target);
    }

    private void PlanUnpacking()
    {
        if (Latest.Format.IsPalette)
            _steps.Add((Latest.In(Latest.Planes with { HasAlpha = true }), Repacking.LookUpPalette));
        if (Latest.Format.IsRgb && !Repacking.Serves(Latest.Format)) Resample(PackedRgb(Latest));
        PictureShape planar = Latest.In(Latest.Planes);
        if (!Latest.ServesAs(planar) && Repacking.Serves(Latest.Format)) _steps.Add((planar, Repacking.Unpack));
        Resample(planar);
    }

    // Whatever is resampled on the way is resampled at full depth, so that it is rounded once.
    private void PlanPlanes(PictureShape goal)
    {
        FrameFormat planes = goal.Planes, whole = planes with { Chroma = ChromaLayout.Yuv444 };
        if (Latest.NeedsMixingFor(goal))
        {
            FrameFormat unmixed = whole with { IsRgb = Latest.Format.IsRgb, HasAlpha = Latest.Format.HasAlpha };
            if (!HasLayoutOf(whole)) ResampleAt(FullDepth, Latest, unmixed);
            Recolour(goal.In(whole with { Depth = whole == planes ? planes.Depth : FullDepth }));
        }

        if (!HasLayoutOf(planes))
        {
            bool isOnlyResampled = !Latest.NeedsRecolouringFor(goal) && Latest.Format.Depth == planes.Depth;
            ResampleAt(isOnlyResampled ? planes.Depth : FullDepth, goal, planes);
        }

        Recolour(goal);
    }

    private bool HasLayoutOf(FrameFormat planes) =>
        (Latest.Width, Latest.Height, Latest.Planes.Chroma) == (planes.Width, planes.Height, planes.Chroma);

    private void ResampleAt(int depth, PictureShape colours, FrameFormat planes)
    {
        // libav has 4:1:1 at 8 bits alone.
        if (Latest.Planes.Chroma == ChromaLayout.Yuv411 && depth > 8)
            Resample(Latest.In(Latest.Planes with { Chroma = ChromaLayout.Yuv444 }));
        if (planes.Chroma == ChromaLayout.Yuv411) depth = 8;
        Recolour(colours.In(Latest.Planes with { Depth = depth }));
        Resample(colours.In(planes with { Depth = depth }));
    }

    private void Recolour(PictureShape result)
    {
        if (!Latest.ServesAs(result)) _steps.Add((result, new Recolouring(Latest, result).Apply));
    }

    private void Resample(PictureShape result)
    {
        if (Latest.ServesAs(result)) return;
        _resamplers.Add(new(Latest, result));
        _steps.Add((result, _resamplers[^1].Apply));
    }
}
