using System.Globalization;
using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class VapourSynthTests : HostTest
{
    private const string Preamble = """
        import os, sys
        sys.path.insert(0, os.environ["CHECKOUT"] + "/tests/native")
        import vapoursynth as vs, y4m_source
        core = vs.core
        core.std.LoadPlugin(os.environ["NATIVE"] + "/vapoursynth/adadeband.so")
        clip = y4m_source.read("bands.y4m")
        def planes(clip): return [bytes(plane) for plane in clip.get_frame(1)]

        """;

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
    [InlineData("yuv420p", "192x128", "null", "--depth 16", "clip.resize.Point(format=vs.YUV420P16)")]
    public void Vspipe_gives_the_frames_of_the_command(string format, string size, string tags, string options, string call)
    {
        WriteBands(format, size, tags);
        File.WriteAllText(Folder["job.vpy"], $"{Preamble}core.ada.Deband({call}).set_output()");

        Assert.Equal(Expected(options), Shell("\"$HOSTS/vspipe\" --requests 3 job.vpy -").Expect().Output);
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

    [Fact]
    public void The_scores_are_those_of_the_command()
    {
        JsonElement frame = JsonElement.Parse(Run("score --json bands.y4m").Expect().Text).GetProperty("frames")[0];
        string[] scores = Python("props = clip.ada.Score().get_frame(0).props; print(props.BBAND, props.CAMBI)").Split(' ');

        Assert.Equal(frame.GetProperty("bband").GetDouble(), double.Parse(scores[0], CultureInfo.InvariantCulture), 1e-3);
        Assert.Equal(frame.GetProperty("cambi").GetDouble(), double.Parse(scores[1], CultureInfo.InvariantCulture), 1e-3);
    }

    [Theory]
    [InlineData("clip.ada.Deband(strength=9)", "Deband: The strength must be from 0 to 4.")]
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

    private string Python(string script)
    {
        File.WriteAllText(Folder["job.py"], Preamble + script);
        return Shell("\"$HOSTS/python\" job.py").Expect().Text.Trim();
    }
}
