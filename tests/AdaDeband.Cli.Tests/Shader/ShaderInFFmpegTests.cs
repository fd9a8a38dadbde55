using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>These fail when the GLSL and the filter drift apart.</summary>
public sealed class ShaderInFFmpegTests : ShaderTest
{
    private const string Hdr = "setparams=color_trc=smpte2084:color_primaries=bt2020:colorspace=bt2020nc";

    [Theory]
    [InlineData(false, "420", 8, "null")]
    [InlineData(true, "420", 8, "null")]
    [InlineData(false, "420", 8, "format=nv12")]
    [InlineData(true, "420", 10, Hdr)]
    [InlineData(false, "422", 10, "null")]
    [InlineData(true, "444", 8, "null")]
    [InlineData(false, "mono", 8, "null")]
    public void The_shader_gives_the_picture_of_the_command(bool inNewest, string layout, int depth, string before) =>
        AssertFollowsCommand(new(256, 192, layout, depth), "", inNewest, before);

    [Theory]
    [InlineData("420")]
    [InlineData("mono")]
    public void It_does_so_in_full_range(string layout) =>
        AssertFollowsCommand(new(256, 192, layout, IsFullRange: true), "", inNewest: true);

    [Theory]
    [InlineData(131, 77)]
    [InlineData(5, 3)]
    public void It_does_so_at_any_size(int width, int height) => AssertFollowsCommand(new(width, height, "444"), "");

    [Theory]
    [InlineData("--strength 2:0")]
    [InlineData("--strength 0:1")]
    [InlineData("--max-strength 0.5 --show split")]
    public void It_does_so_with_options(string options) => AssertFollowsCommand(new(256, 192), options);

    [Fact]
    public void The_mask_is_that_of_the_command()
    {
        Scenes scenes = Write(new(256, 192), "--show mask");
        foreach (var (shown, expected) in scenes.Split(Shaded(scenes.DeepFormat)).Zip(scenes.Split(Commanded("--show mask"))))
        {
            double differing = shown.Codes.Zip(expected.Codes).Average(pair => Math.Abs(pair.First - pair.Second) > 2 ? 1.0 : 0);
            Assert.True(differing < 0.05, $"{shown.Name}: {differing:P0} differs.");
        }
    }

    [Fact]
    public void At_8_bits_the_noise_keeps_the_gradient_and_black_stays_black()
    {
        var scenes = new Scenes(256, 192);
        Folder.Write("in.y4m", scenes.ToY4m());
        Run("shader shader.glsl").Expect();
        byte[] frames = Shaded("yuv420p");
        byte[] Luma(string name) => frames.AsSpan(
            Array.FindIndex(Scenes.All, scene => scene.Name == name) * 256 * 288, 256 * 192).ToArray();

        byte[] bars = Luma("bars"), black = Luma("black"), bands = Luma("wide bands");
        Assert.All(bars.Where((_, at) => at % 256 < 10 || at / 256 < 21), sample => Assert.Equal(16, sample));
        Assert.Equal(16, black.Min());
        Assert.All(Enumerable.Range(0, 32 * 32), at => Assert.Equal(16, black[at / 32 * 256 + at % 32]));
        double[] columns = [.. Enumerable.Range(0, 256).Select(x => Enumerable.Range(0, 192).Average(y => bands[y * 256 + x]))];
        Assert.InRange(columns.Zip(columns[1..], (left, right) => Math.Abs(right - left)).Max(), 0.01, 0.35);
    }

    private void AssertFollowsCommand(Scenes scenes, string options, bool inNewest = false, string before = "null")
    {
        Write(scenes, options);
        var sources = scenes.Split(Commanded("--strength 0"));
        var results = scenes.Split(Shaded(scenes.DeepFormat, inNewest, before)).Zip(scenes.Split(Commanded(options)), sources);
        Assert.All(results, planes =>
        {
            double error = Distance(planes.First.Codes, planes.Second.Codes);
            double move = Distance(planes.Third.Codes, planes.Second.Codes);
            Assert.True(error < 0.05 + 0.1 * move, $"{planes.First.Name} is {error:F3} off, of a correction of {move:F3}.");
        });
    }

    private Scenes Write(Scenes scenes, string options)
    {
        Folder.Write("in.y4m", scenes.ToY4m());
        Run($"shader --depth 16 {options} shader.glsl").Expect();
        return scenes;
    }

    private byte[] Commanded(string options) =>
        Run($"-v error --planes yuv --depth 16 --dither none {options} in.y4m -f rawvideo -").Expect().Output;

    // The filter takes chroma through 4:4:4, which leaves it in place only with these scalers, and only if it is centred.
    private byte[] Shaded(string format, bool inNewest = false, string before = "null")
    {
        Variables["FFMPEG"] = inNewest ? Path.Join(InstalledOrSkip("ffmpeg-newest"), "ffmpeg") : "ffmpeg";
        UseLavapipeOf(inNewest ? Path.Join(InstalledOrSkip("ffmpeg-newest"), "..") : "/usr");
        string filter =
            $"libplacebo=custom_shader_path=shader.glsl:format={format}:dithering=none:upscaler=nearest:downscaler=nearest";

        // FFmpeg 5.1 needs frames on the GPU. In the newest, that route mixes up the planes on lavapipe, with no shader too.
        string graph = inNewest ? $"setparams=chroma_location=center,{filter}" : $"hwupload,{filter},hwdownload";
        ProcessResult result = Shell(
            $"\"$FFMPEG\" -nostdin -v error -init_hw_device vulkan -i in.y4m -vf {before},{graph},format={format} -f rawvideo -");
        Assert.Empty(result.Expect().ErrorLines);
        return result.Output;
    }
}
