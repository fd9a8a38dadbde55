using System.Globalization;
using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class VapourSynthTests : HostTest
{
    public VapourSynthTests()
    {
        Variables["HOSTS"] = InstalledOrSkip("vapoursynth");
        WriteBands("yuv420p");
    }

    [Theory]
    [InlineData("yuv420p", "192x128", "null", "", "clip")]
    [InlineData("yuv420p10le", "192x128", "null", "", "clip")]
    [InlineData("yuv444p", "191x127", "null", "--planes yuv", "clip, planes=[0, 1, 2]")]
    [InlineData("yuv420p", "192x128", "setfield=tff", "--planes yuv --depth 10", "clip, planes=[2, 1, 0], depth=10")]
    [InlineData("yuv420p", "192x128", "setrange=pc", "--depth 12 --seed 3", "clip, depth=12, seed=3")]
    [InlineData("yuv444p10le", "192x128", "null", "--depth 8 --grain 1:32", "clip, depth=8, grain=1, grain_side=32")]
    [InlineData("yuv420p", "192x128", "null", "--grain 0.68:16", "clip, dither='grain', grain_side=16")]
    [InlineData("yuv420p", "192x128", "null", "--strength 0:auto", "clip, strength=0, chroma_strength='auto'")]
    [InlineData("yuv420p", "192x128", "null", "--strength auto:0.3", "clip, chroma_strength=0.3")]
    [InlineData("yuv420p", "192x128", "null", "--depth 16", "clip.resize.Point(format=vs.YUV420P16)")]
    public void Vspipe_gives_the_frames_of_the_command(string format, string size, string tags, string options, string call)
    {
        WriteBands(format, size, tags);

        Assert.Equal(Expected(options), VapourSynth($"core.ada.Deband({call}).set_output()", "vspipe -r 3 job.py -").Output);
    }

    [Fact]
    public void Only_the_planes_that_are_named_change() => Assert.Equal(
        "[False, True, False] [False, False, False] [True, True, True] [False, False, True]",
        Python("""
            rgb = clip.resize.Point(format=vs.RGB24, matrix_in_s="709")
            def changed(clip, **named): return [a != b for a, b in zip(planes(clip), planes(clip.ada.Deband(**named)))]
            print(changed(clip, planes=[1]), changed(clip, planes=[]), changed(rgb), changed(rgb, planes=2))
            """));

    [Theory]
    [InlineData("vs.YUV420PS", 1e-4)]
    [InlineData("vs.YUV420PH", 3e-3)]
    public void Floats_are_debanded_as_sixteen_bits_are(string format, double tolerance) => Assert.InRange(
        double.Parse(
            Python($"""
                wanted = clip.ada.Deband(depth=16).resize.Point(format=vs.YUV420PS)
                result = clip.resize.Point(format={format}).ada.Deband().resize.Point(format=vs.YUV420PS)
                print(core.std.PlaneStats(wanted, result).get_frame(1).props.PlaneStatsDiff)
                """),
            CultureInfo.InvariantCulture),
        0, tolerance / 10);

    [Theory]
    [InlineData("vs.RGBS", "246", "4.0")]
    [InlineData("vs.RGBH", "246", "4.0")]
    [InlineData("vs.GRAYS", "266", "4.0")]
    [InlineData("vs.RGBS", "-8", "-0.25")]
    public void A_float_beyond_black_or_white_stays_beside_bands(string format, string firstCode, string value) => Assert.Equal(
        $"True {{{value}}} 1.0",
        Python($$"""
            def flat(value, width): return core.std.BlankClip(format={{format}}, width=width, height=64).std.Expr(f"{value}")
            codes = [flat(({{firstCode}} + step) / 255, 64) for step in range(15)]
            bands = core.std.StackHorizontal(codes[:9] + [flat({{value}}, 8)] + codes[9:])
            rows = bands.ada.Deband().get_frame(0)[0]
            mask = bands.ada.Mask().resize.Point(format=vs.GRAYS).std.PlaneStats().get_frame(0).props
            lamp = bands.ada.Deband().std.CropAbs(8, 64, 9 * 64).resize.Point(format=bands.format.replace(bits_per_sample=32))
            print(bytes(rows) != bytes(bands.get_frame(0)[0]), set(sum(lamp.get_frame(0)[0].tolist(), [])),
                  max(mask.PlaneStatsMax, 1.0 - mask.PlaneStatsMin))
            """));

    [Theory]
    [InlineData("vs.RGBS")]
    [InlineData("vs.RGB48")]
    public void Linear_light_is_debanded_as_it_is_seen(string format) => Assert.Equal(
        "10 True",
        Python($"""
            def row(codes):
                strips = [core.std.BlankClip(format=vs.RGB24, width=40, height=64, color=[code] * 3) for code in codes]
                light = core.std.StackHorizontal(strips).resize.Point(format={format}, transfer_in_s="srgb", transfer_s="linear")
                seen = light.ada.Deband().resize.Point(format=vs.RGBS, transfer_s="srgb")
                return [255 * value for value in seen.get_frame(0)[0].tolist()[32]]
            edges, bands = row([20, 30] * 4), row(range(20, 28))
            print(round(edges[120] - edges[119]), abs(bands[120] - bands[119]) < 0.3)
            """));

    [Fact]
    public void Properties_are_kept_and_added_and_the_mask_is_white_where_it_is_banded() => Assert.Equal(
        "1 True True Gray8 True 0.0",
        Python("""
            props = clip.ada.Deband().get_frame(1).props
            def most(clip): return clip.ada.Mask().std.PlaneStats().get_frame(1).props.PlaneStatsMax
            flat = clip.std.BlankClip(color=[90, 128, 128])
            print(props.Number, props.AdaStrength > 0, props.AdaBandedShare > 0.5, clip.ada.Mask().format.name,
                  most(clip) > 127, float(most(flat)))
            """));

    [Theory]
    [InlineData("vs.YUV420P8", "255")]
    [InlineData("vs.YUV420P10", "1023")]
    [InlineData("vs.YUV444P16", "65535")]
    [InlineData("vs.YUV420PS", "1")]
    [InlineData("vs.RGB24", "255")]
    public void A_merge_through_the_matte_takes_the_whole_result_in_every_plane(string format, string full) => Assert.Equal(
        $"[[0, {full}], [0, {full}], [0, {full}]] True True",
        Python($$"""
            def square(level): return core.std.BlankClip(clip, width=4, height=4, color=[level] * 3)
            row = core.std.StackHorizontal([square(60), square(190)] * 8)
            rough = core.std.StackVertical([row, row.std.FlipHorizontal()] * 16)
            clip = core.std.StackHorizontal([clip, rough]).resize.Point(format={{format}}, matrix_in_s="709")
            options = dict(planes=[0, 1, 2], dither="none")
            matte, smooth = clip.ada.Matte(**options), clip.ada.Deband(**options)
            print([sorted({int(value) if value % 1 == 0 else value for row in plane.tolist() for value in row})
                   for plane in matte.get_frame(1)], planes(core.std.MaskedMerge(clip, smooth, matte)) == planes(smooth),
                  planes(smooth) != planes(clip))
            """));

    [Fact]
    public void The_matte_is_empty_in_a_plane_that_is_not_debanded() => Assert.Equal(
        "[255, 0, 0] [0, 0, 255]",
        Python("print(*([max(plane) for plane in planes(matte)] for matte in (clip.ada.Matte(), clip.ada.Matte(planes=2))))"));

    [Fact]
    public void The_scores_are_those_of_the_command()
    {
        JsonElement frame = JsonElement.Parse(Run("score --json bands.y4m").Expect().Text).GetProperty("frames")[0];
        string[] scores = Python("props = clip.ada.Score().get_frame(0).props; print(props.BBAND, props.CAMBI)").Split(' ');

        Assert.Equal(frame.GetProperty("bband").GetDouble(), double.Parse(scores[0], CultureInfo.InvariantCulture), 1e-3);
        Assert.Equal(frame.GetProperty("cambi").GetDouble(), double.Parse(scores[1], CultureInfo.InvariantCulture), 1e-3);
    }

    [Theory]
    [InlineData("clip.ada.Deband(strength=9)", "Deband: strength takes auto or a number from 0 to 4")]
    [InlineData("clip.ada.Deband(grain_side=16)", "Deband: grain_side has no effect without grain")]
    [InlineData("clip.ada.Matte(chroma_strength=5)", "Matte: chroma_strength takes auto or a number from 0 to 4, not '5'")]
    [InlineData("clip.ada.Deband(dither='fine')", "Deband: dither takes one of")]
    [InlineData("clip.ada.Deband(planes=[0, 0])", "Deband: planes names a plane twice")]
    [InlineData("clip.ada.Deband(depth=24)", "Deband: depth takes")]
    [InlineData("clip.std.BlankClip(format=vs.GRAY8).ada.Deband(planes=1)", "Deband: planes names a plane that")]
    [InlineData("clip.std.BlankClip(format=vs.GRAY32).ada.Mask()", "Mask: the clip must have")]
    [InlineData("clip.std.BlankClip(format=vs.RGB24, varformat=True).ada.Score().get_frame(0)", "Score: The scores are of luma")]
    [InlineData("clip.std.BlankClip(width=20000).ada.Deband().get_frame(0)", "Deband: A plane has 20000x128")]
    public void A_wrong_call_is_an_error_of_VapourSynth(string call, string cause) =>
        Assert.StartsWith(cause, Python($"try: {call}\nexcept vs.Error as error: print(error)"));

    [Fact]
    public void Mpv_plays_through_it_and_seeks()
    {
        // The loop seeks back over five frames.
        Shell(
            "\"$HOSTS/mpv\" --no-config --ab-loop-a=0.1 --ab-loop-b=0.3 --ab-loop-count=1 --vo=image --vo-image-format=png " +
            "--vo-image-high-bit-depth --vo-image-outdir=shown \"--vf=@deband:vapoursynth=[$NATIVE/vapoursynth/mpv.vpy]\" " +
            "--framedrop=no in.y4m").Expect();

        string[] shown = [.. Directory.GetFiles(Folder["shown"]).Order(StringComparer.Ordinal)];
        Assert.InRange(shown.Length, 12, 17);

        // A row of the input has seven levels.
        byte[] row = RealFFmpeg.Run("-i", shown[^1], "-vf", "crop=96:1:0:30,format=gray16le", "-f", "rawvideo", "-");
        Assert.InRange(row.Chunk(2).Select(word => BitConverter.ToUInt16(word)).Distinct().Count(), 40, 96);
    }

    [Theory]
    [InlineData("yuv411p")]
    [InlineData("yuv410p")]
    [InlineData("yuv440p")]
    [InlineData("yuv422p12le")]
    [InlineData("gray")]
    [InlineData("gbrp")]
    public void Mpv_plays_every_subsampling_through_it(string format)
    {
        RealFFmpeg.Run("-i", Folder["bands.y4m"], "-pix_fmt", format, "-c:v", "rawvideo", Folder["in.nut"]);
        byte[] Shown(string filter)
        {
            ProcessResult result = Shell(
                "rm -rf shown; \"$HOSTS/mpv\" --no-config --frames=1 --vo=image --vo-image-format=png --vo-image-outdir=shown " +
                $"{filter} in.nut >&2 && ffmpeg -v error -i shown/00000001.png -pix_fmt rgb24 -f rawvideo -").Expect();

            // mpv plays on without a filter that fails.
            Assert.DoesNotContain("Disabling filter", result.Error);
            return result.Output;
        }

        Assert.NotEqual(Shown(""), Shown("\"--vf=vapoursynth=[$NATIVE/vapoursynth/mpv.vpy]\""));
    }

    private string Python(string script) => VapourSynth(script).Text.Trim();
}
