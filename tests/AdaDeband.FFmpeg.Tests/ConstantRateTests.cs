namespace AdaDeband.FFmpeg.Tests;

/// <summary>A format that counts frames gets the rate of a video's fast parts, so that it keeps all their frames.</summary>
public sealed class ConstantRateTests : MediaTest
{
    // Eight seconds at 5 frames a second, and then one at 30.
    private const string IdleThenMoving =
        "-f lavfi -i testsrc2=s=96x64:r=30:d=9 -vf select=gte(n\\,240)+not(mod(n\\,6)) -fps_mode passthrough -preset ultrafast";

    [Theory]
    [InlineData("in.mkv", "out.avi", null, 270)]
    [InlineData("in.mp4", "out.mpg", null, 270)]
    [InlineData("in.ts", "out.mkv", "mpeg2video", 70)]
    public void A_recording_that_idles_first_keeps_its_moving_frames(string name, string output, string? codec, int frames)
    {
        var result = Probed.File(Transcode(Make(name, $"{IdleThenMoving} -c:v libx264"), output, new() { VideoCodec = codec }));

        Assert.Equal(frames, result.Frames.Length);
    }

    [Fact]
    public void An_uncompressed_recording_keeps_them_too()
    {
        string input = Make("in.mkv", $"{IdleThenMoving} -c:v rawvideo");

        Assert.Equal(270, Probed.File(Transcode(input, "out.avi")).Frames.Length);
    }

    [Fact]
    public void Only_the_part_that_is_read_counts()
    {
        var idlePart = new FFmpegInputOptions { Duration = TimeSpan.FromSeconds(4) };
        string output = Transcode(Make("in.mkv", IdleThenMoving), "out.avi", reading: idlePart);

        Assert.Equal("5/1", Probed.File(output).Video["r_frame_rate"]);
    }

    [Theory]
    [InlineData("N*40+if(mod(N\\,2)\\,9\\,0)")]
    [InlineData("if(between(N\\,40\\,49)\\,1950+N-40\\,N*40)")]
    public void Jitter_and_a_bunch_of_late_frames_are_no_faster_part(string milliseconds)
    {
        string input = Make("in.mkv", $"-f lavfi -i testsrc2=s=96x64:r=25:d=3 -vf settb=1/1000,setpts={milliseconds} " +
            "-fps_mode passthrough -enc_time_base 1/1000 -c:v ffv1");

        Assert.Equal("25/1", Probed.File(Transcode(input, "out.avi")).Video["r_frame_rate"]);
    }
}
