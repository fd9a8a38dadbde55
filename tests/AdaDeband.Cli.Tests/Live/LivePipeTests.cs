using System.Net;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class LivePipeTests : LiveTest
{
    [Theory]
    [InlineData("--live --threads 4 - -")]
    [InlineData("--threads 4 - -")]
    [InlineData("--threads 1 - -")]
    public async Task In_lock_step_each_frame_comes_out_before_the_next_goes_in(string line)
    {
        using ChildProcess stage = Start(line.Split(' '));
        stage.Input.Write(Clip.Header);
        foreach (byte[] frame in Clip.Frames)
        {
            Send(stage, [.. "FRAME\n"u8, .. frame]);
            byte[] received = await Receive(stage, (frame == Clip.Frames[0] ? Clip.Header.Length : 0) + 6 + FrameSize);
            Assert.Equal(frame[^1], received[^1]);
        }

        Assert.Empty(stage.Finish().Expect().Output);
    }

    [Fact]
    public async Task Between_two_ffmpeg_processes_each_frame_arrives_before_the_next_is_sent()
    {
        const string FFmpeg = "ffmpeg -v error -probesize 32 -analyzeduration 0 -f yuv4mpegpipe -i - -threads 1 -flush_packets 1";
        using ChildProcess chain = StartShell($"{FFmpeg} -f yuv4mpegpipe - | adadeband --live - - | {FFmpeg} -f rawvideo -");
        Send(chain, Clip.Header);
        foreach (byte[] frame in Clip.Frames)
        {
            Send(chain, [.. "FRAME\n"u8, .. frame]);
            byte[] received = await Receive(chain, FrameSize);
            Assert.Equal(frame[^1], received[^1]);
            Assert.NotEqual(frame, received);
        }

        Assert.Empty(chain.Finish().Expect().Output);
    }

    [Theory]
    [InlineData("out.mp4", "KILL", 20)]
    [InlineData("out.mkv", "KILL", 45)]
    [InlineData("out.ts", "KILL", 50)]
    [InlineData("out.y4m", "KILL", 50)]
    [InlineData("out.mp4", "TERM", 50)]
    public void A_recording_plays_after_a_signal_during_a_blocked_read(string name, string signal, int leastFrames)
    {
        using ChildProcess stage = StartStage($"- {name}");
        Send(stage, Y4mClip.Banded(50).ToBytes());
        Patience.Until(() => Metric("frames_out_total") == 50);

        stage.Signal(signal);

        Assert.Equal(signal == "KILL" ? 137 : 143, stage.WaitForExit());
        Assert.InRange(RealFFmpeg.Run("-i", Folder[name], "-f", "rawvideo", "-").Length / FrameSize, leastFrames, 50);
    }

    [Fact]
    public void A_signal_also_drains_what_the_demuxer_and_the_decoder_hold()
    {
        using ChildProcess stage = StartStage("- out.y4m");
        string clip = Folder.Write("long.y4m", Y4mClip.Banded(60).ToBytes());
        Send(stage, RealFFmpeg.Run("-i", clip, "-c:v", "libx264", "-f", "mpegts", "-"));
        Patience.Until(() => Metric("frames_out_total") >= 55);

        stage.Signal("TERM");

        Assert.Equal(143, stage.WaitForExit());
        Assert.Equal(60, NumbersOf(File.ReadAllBytes(Folder["out.y4m"])).Length);
    }

    [Fact]
    public void Metrics_and_health_follow_the_stream()
    {
        using ChildProcess stage = StartStage("- out.y4m");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, Get("/healthz").Status);

        Send(stage, Clip.ToBytes());
        Patience.Until(() => Metric("delay_seconds_count") == 10);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.NotFound), (Get("/healthz").Status, Get("/other").Status));
        Assert.Equal((10, 10, 0), (Metric("frames_in_total"), Metric("frames_out_total"), Metric("queue_depth")));
        Assert.InRange(Metric("banded_ratio"), 0.5, 1);
        Assert.InRange(Metric("strength"), 0.1, DebandOptions.MaxStrength);
        Assert.Contains("# TYPE adadeband_frames_bypassed_total counter", Get("/metrics").Body);
        Assert.Contains($" on 127.0.0.1:{MetricsPort}.", stage.Error);
    }

    private static async Task<byte[]> Receive(ChildProcess process, int count)
    {
        byte[] received = new byte[count];
        await process.Output.ReadExactlyAsync(received, TestContext.Current.CancellationToken).AsTask()
            .WaitAsync(Patience.Limit, TestContext.Current.CancellationToken);
        return received;
    }
}
