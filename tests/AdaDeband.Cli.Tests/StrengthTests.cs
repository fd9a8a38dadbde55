using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class StrengthTests : CommandTest
{
    private const int Width = 640, Height = 360, Frames = 48;

    // A sky with a glow, faint clouds and grain, over rough ground. It pans by a pixel and a half in each frame.
    private const string Scene =
        "color=s=1440x720:r=24,trim=end_frame=1,format=gray16,geq='256*if(lt(Y,H*(0.8+0.04*sin(X/130)))," +
        "40+50*Y/H+40*exp(-hypot(X-900,2*(Y-450))/300)+1.5*sin(X/47+Y/23)*sin(X/61-Y/31)+3*random(1)," +
        "30+50*random(1)*random(2))',loop=-1:1,setpts=N/24/TB,crop=1280:720:'min(3*n,160)':0,scale=640:360,format=yuv420p";

    [Fact]
    public void Auto_is_the_default_and_the_summary_tells_what_it_chose()
    {
        ProcessResult unset = Run("in.y4m -").Expect(), one = Run("--strength 1 in.y4m -").Expect();
        Assert.Equal(unset.Output, Run("--strength 2 --strength auto in.y4m -").Expect().Output);
        Assert.Matches(@", strength auto \([0-3]\.\d\d\), ", unset.ErrorLines[^1]);
        Assert.DoesNotContain("auto", one.ErrorLines[^1]);
        AssertRefused(Run("--strength most in.y4m -"), 2, "--strength takes auto or a number from 0 to 4");
    }

    [Theory]
    [InlineData("--strength 1:1", "--strength 1 --planes yuv")]
    [InlineData("--strength Auto:auto", "--planes yuv")]
    [InlineData("--strength 1:0", "--strength 1")]
    [InlineData("--strength 1:2 --planes y", "--strength 1")]
    [InlineData("--strength 1:2 --strength 1", "--strength 1")]
    public void A_second_strength_is_for_chroma_and_asks_for_all_planes(string options, string same)
    {
        RealFFmpeg.Run("-f", "lavfi", "-i", "color=s=192x128:d=0.04,geq=40+X/20:110+X/15:140-Y/15", Folder["tinted.y4m"]);
        byte[] Result(string given) => Run($"{given} tinted.y4m -").Expect().Output;

        Assert.Equal(Result(same), Result(options));
    }

    [Theory]
    [InlineData("null", 23)]
    [InlineData("null", 30)]
    [InlineData("fade=out:8:40", 23)]
    [InlineData("fade=out:8:40", 30)]
    public void It_does_not_pump_at_key_frames_or_in_a_fade(string fade, int crf)
    {
        RealFFmpeg.Run(
            "-filter_complex", $"{Scene},{fade}", "-frames:v", $"{Frames}", "-c:v", "libx264", "-crf", $"{crf}", "-g", "12",
            "-sc_threshold", "0", "-threads", "1", Folder["coded.mkv"]);
        byte[] video = RealFFmpeg.Run("-i", Folder["coded.mkv"], "-f", "rawvideo", "-");
        (double Strength, double Change)[] automatic = Follow(video, new()), steady = Follow(video, new() { Strength = 1 });

        // The codec's own errors jump at a key frame, and any filter's change with them. In the fade it drops the grain at one.
        if (fade == "null") Assert.InRange(LargestJump(automatic, frame => frame.Strength), 0, 0.5);
        Assert.InRange(LargestJump(automatic, frame => frame.Change) - LargestJump(steady, frame => frame.Change), -1, 0.08);
        Assert.All(automatic[..(Frames - 4)], frame => Assert.InRange(frame.Change, 0.1, 1));
    }

    [Theory]
    [InlineData(2, 22)]
    [InlineData(2, 40)]
    [InlineData(3, 27)]
    public void A_coded_table_keeps_its_stripes_and_gains_no_noise(int step, int pitch)
    {
        string ink = $"between(X,200,300)*lt(mod(X,7),2)*between(mod(Y,{pitch}),7,15)";
        RealFFmpeg.Run(
            "-f", "lavfi", "-i",
            $"color=s={Width}x{Height}:d=0.2,geq='if({ink},190,34+gt(X,90)*{step}*mod(floor(Y/{pitch}),2))':128",
            "-c:v", "libx264", "-crf", "23", "-threads", "1", Folder["table.mkv"]);
        byte[] before = RealFFmpeg.Run("-i", Folder["table.mkv"], "-frames:v", "1", "-f", "rawvideo", "-");
        byte[] after = Run("-i table.mkv -frames:v 1 -f rawvideo -").Expect().Output;

        Assert.InRange(before.Zip(after).Count(pair => pair.First != pair.Second) / (double)(Width * Height), 0, 0.05);
    }

    private static double LargestJump<T>(T[] frames, Func<T, double> measure) =>
        frames.Zip(frames[1..], (one, next) => Math.Abs(measure(next) - measure(one))).Max();

    /// <summary>Each frame's strength, and the RMS of what the filter changed, in codes and without the dither.</summary>
    private static (double Strength, double Change)[] Follow(byte[] video, DebandOptions options)
    {
        var debander = new Debander(options with { Dither = DitherKind.None });
        ushort[] result = new ushort[Width * Height];
        return [.. video.Chunk(Width * Height * 3 / 2).Select(frame =>
        {
            debander.Process(new ReadOnlyPlane(frame, Width, Height), new Plane(result, Width, Height, 16));
            double energy = result.Zip(frame, (to, from) => Math.Pow(to / 256.0 - from, 2)).Average();
            return (debander.ChosenStrength, Math.Sqrt(energy));
        })];
    }
}
