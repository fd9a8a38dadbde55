using System.Buffers.Binary;
using System.Text;
using AdaDeband.Streaming;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>Animations, and AVIF with all that it can hold beside one picture.</summary>
public sealed class AnimationTests : MediaTest
{
    private const string ThreeFrames = "-f lavfi -i testsrc2=s=32x32:r=10:d=0.3";

    [Theory]
    [InlineData("in.gif", "-loop 0 -final_delay 150", "out.apng", 0)]
    [InlineData("in.gif", "-loop 2 -final_delay 150", "out.apng", 3)]
    [InlineData("in.gif", "-loop -1 -final_delay 150", "out.gif", 1)]
    [InlineData("in.apng", "-plays 4 -final_delay 1.5", "out.gif", 4)]
    public void The_loop_and_the_last_frames_time_are_kept(string name, string timing, string output, int plays)
    {
        string result = Transcode(Make(name, $"{ThreeFrames} {timing}"), output);

        Assert.Equal(plays, PlaysOf(result));
        Assert.Equal([0.1, 0.1, 1.5], Probed.Packets(result, "v").Select(packet => packet.Number("duration_time")));
    }

    [Fact]
    public void The_users_own_loop_and_delay_win()
    {
        string input = Make("in.gif", $"{ThreeFrames} -loop 0 -final_delay 150");
        string result = Transcode(input, "out.apng", new() { Options = Pairs("plays=2 final_delay=0.5") });

        Assert.Equal(2, PlaysOf(result));
        Assert.Equal(0.5, Probed.Packets(result, "v")[^1].Number("duration_time"));
    }

    [Fact]
    public void WebP_keeps_them_too()
    {
        Assert.SkipUnless(FFmpegLibraries.VideoEncoders.Contains("libwebp_anim"), "There is no WebP.");
        byte[] file = File.ReadAllBytes(Transcode(Make("in.gif", $"{ThreeFrames} -loop 2 -final_delay 150"), "out.webp"));

        Assert.Equal(3, BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(file.AsSpan().IndexOf("ANIM"u8) + 12)));
        Assert.Equal(1500, BinaryPrimitives.ReadUInt16LittleEndian(file.AsSpan(file.AsSpan().LastIndexOf("ANMF"u8) + 20)));
    }

    [Theory]
    [InlineData("out.mp4")]
    [InlineData("out.webm")]
    public void An_opaque_GIF_loses_no_transparency(string name)
    {
        Filter(Make("in.gif", ThreeFrames), name);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("out.gif", "as gif is written without it; .png, .apng and .webp keep it")]
    [InlineData("out.ivf", "as vp9 in ivf is written without it; .webm and .mov keep it")]
    public void Transparency_that_comes_late_is_warned_of_once(string name, string warning)
    {
        Filter(Make("in.apng", $"{ThreeFrames} -vf format=gbrap,geq=r=X:g=Y:b=N:a=255-N"), name);
        Assert.Contains(warning, Assert.Single(Warnings, each => each.Contains("Transparency")));
    }

    [Fact]
    public void An_animated_AVIF_is_not_taken_for_the_still_that_it_also_holds()
    {
        var output = Probed.File(Transcode(Avif(ThreeFrames), "out.mp4"));

        Assert.Single(output.Streams);
        Assert.Equal(3, output.Frames.Length);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_transparency_of_an_AVIF_is_warned_of()
    {
        const string Split = "color=s=32x32,format=yuva420p,split[a][b];[a]format=yuv420p[c];[b]alphaextract[d]";
        Transcode(Avif($"-lavfi {Split} -map [c] -map [d] -frames:v 1"), "out.png");

        AssertWarned("Transparency is lost");
    }

    [Theory]
    [InlineData("colrnclx", "colrprof", "ICC profile is lost")]
    [InlineData("pixi\0\0\0\0", "irot\x01\0\0\0", "rotation")]
    public void What_an_AVIF_states_is_followed_or_warned_of(string box, string inItsPlace, string warning)
    {
        byte[] file = File.ReadAllBytes(Avif($"{ThreeFrames} -frames:v 1 -s 32x16 -colorspace bt709"));
        Encoding.ASCII.GetBytes(inItsPlace).CopyTo(file, file.AsSpan().IndexOf(Encoding.ASCII.GetBytes(box)));
        string output = Transcode(Folder.Write("in.avif", file), "out.png");

        bool isTurned = Probed.File(output).Video["width"] == "16";
        Assert.Equal(isTurned ? 0 : 1, Warnings.Count(each => each.Contains(warning)));
    }

    [Fact]
    public void An_animated_WebP_is_read_or_refused_as_that()
    {
        Assert.SkipUnless(FFmpegLibraries.VideoEncoders.Contains("libwebp_anim"), "There is no WebP.");
        string input = Make("in.webp", $"{ThreeFrames} -loop 5");

        if (Record.Exception(() => Transcode(input, "out.apng")) is { } refusal) Assert.Contains("animated", refusal.Message);
        else Assert.Equal(5, PlaysOf(Folder["out.apng"]));
    }

    [Fact]
    public void An_AVIF_of_tiles_is_refused()
    {
        byte[] file = File.ReadAllBytes(Avif($"{ThreeFrames} -frames:v 1"));
        "grid"u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf("av01Color"u8)));
        Folder.Write("in.avif", file);

        // Newer versions of FFmpeg already refuse a grid that lists no tiles.
        var refusal = Assert.Throws<MediaException>(() => Transcode(Folder["in.avif"], "out.png"));
        Assert.Matches("made of tiles|Cannot read", refusal.Message);
    }

    private static int? PlaysOf(string path)
    {
        using var source = FFmpegSource.Open(path, null, Cancellation);
        return source.Traits.Header?.Plays;
    }

    private string Avif(string arguments)
    {
        Assert.SkipUnless(FFmpegLibraries.VideoEncoders.Contains("libaom-av1"), "There is no libaom.");
        return Make("in.avif", $"{arguments} -cpu-used 8");
    }
}
