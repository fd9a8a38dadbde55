using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ShaderInMpvTests : ShaderTest
{
    private const int Gain = 4;

    // A screenshot has 8 bits, so the dark picture is brightened after the shader.
    private static readonly string Brighten = $$"""
        //!HOOK MAIN
        //!BIND HOOKED
        vec4 hook() { return vec4(HOOKED_tex(HOOKED_pos).rgb * {{Gain}}.0, 1.0); }

        """;

    private const string Screenshot = """
        mp.register_event("playback-restart", function()
            mp.commandv("screenshot-to-file", "shot.png", "window")
            mp.command("quit")
        end)
        """;

    [Theory]
    [InlineData("--vo=gpu --gpu-api=opengl")]
    [InlineData("--vo=gpu --gpu-api=opengl --opengl-es=yes --video-rotate=90")]
    [InlineData("--vo=gpu-next --gpu-api=opengl --video-rotate=180")]
    public void The_window_shows_the_picture_of_the_command(string options)
    {
        RealFFmpeg.Run(
            "-f", "lavfi", "-i",
            @"color=s=256x128:d=0.04,format=yuv420p,geq=if(lt(Y\,20)\,16\,40+floor(hypot(X\,Y)/16)):" +
            "124+floor(X/20):131-floor(Y/12)",
            Folder["bands.y4m"]);
        Run("shader --depth 16 shader.glsl").Expect();
        Run("--planes yuv --depth 16 --dither none bands.y4m smooth.y4m").Expect();
        File.WriteAllText(Folder["brighten.glsl"], Brighten);
        File.WriteAllText(Folder["screenshot.lua"], Screenshot);

        double[] shown = Shown($"{options} --glsl-shaders=shader.glsl:brighten.glsl bands.y4m");
        double[] banded = Shown($"{options} --glsl-shaders=brighten.glsl bands.y4m");
        double[] expected = Shown($"{options} --glsl-shaders=brighten.glsl smooth.y4m");

        Assert.InRange(Distance(shown, expected), 0, Distance(banded, expected) / 2);
    }

    private double[] Shown(string arguments)
    {
        ProcessResult mpv = Shell(
            "xvfb-run --auto-servernum mpv --no-config --msg-level=all=error --ao=null --pause --osc=no --osd-level=0 " +
            $"--gpu-sw=yes --deband=no --dither-depth=no --script=screenshot.lua {arguments}");
        Assert.Equal("", mpv.Expect().Text);
        byte[] rgb = RealFFmpeg.Run("-i", Folder["shot.png"], "-pix_fmt", "rgb24", "-f", "rawvideo", "-");
        File.Delete(Folder["shot.png"]);
        return [.. rgb.Select(value => (double)value / Gain)];
    }
}
