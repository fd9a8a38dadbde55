using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ReconnectTests : LiveTest
{
    [Theory]
    [InlineData("tcp://127.0.0.1:{0}", "-f mpegts {0}?listen=1", "out.mp4")]
    [InlineData("udp://127.0.0.1:{0}", "-f mpegts {0}", "out.mkv")]
    [InlineData("srt://127.0.0.1:{0}", "-f mpegts {0}?mode=listener", "out.ts")]
    [InlineData("rtmp://127.0.0.1:{0}/live/key", "-f flv -listen 1 {0}", "out.mkv")]
    public void A_sender_that_is_killed_and_restarted_in_another_size_continues_the_recording(
        string url, string send, string name)
    {
        url = url.Replace("{0}", $"{FreePort()}");
        using ChildProcess stage = StartStage($"--stall-timeout 1 {url} {name}");
        using (StartSender(send.Replace("{0}", url))) AwaitFrames(15);
        Patience.Until(() => stage.Error.Contains("Reconnecting the input", StringComparison.Ordinal)
            && Get("/healthz").Status == System.Net.HttpStatusCode.ServiceUnavailable);
        using (StartSender(send.Replace("{0}", url), "64x48")) AwaitFrames(15);

        Assert.InRange(Metric("input_reconnects_total"), 1, 100);
        stage.Signal("TERM");

        Assert.Equal(143, stage.WaitForExit());
        RealFFmpeg.Run("-xerror", "-i", Folder[name], "-c:v", "copy", "-c:a", "pcm_s16le", Folder["decoded.mkv"]);
        AssertRising(TimesOf(ListPackets(name), 0), 30);
        AssertRising(TimesOf(ListPackets(name), 1), 20);
        string inMilliseconds = ListPackets("decoded.mkv");
        Assert.InRange(TimesOf(inMilliseconds, 0)[^1] - TimesOf(inMilliseconds, 1)[^1], -500, 500);
    }

    [Theory]
    [InlineData("tcp://127.0.0.1:{0}", "-i {0}?listen=1")]
    [InlineData("srt://127.0.0.1:{0}", "-i {0}?mode=listener")]
    [InlineData("rtmp://127.0.0.1:{0}/live/key", "-listen 1 -i {0}")]
    public void A_receiver_that_is_killed_and_restarted_gets_later_timestamps(string url, string receive)
    {
        string input = $"tcp://127.0.0.1:{FreePort()}";
        url = url.Replace("{0}", $"{FreePort()}");
        using ChildProcess sender = StartSender($"-f mpegts {input}?listen=1");
        using ChildProcess stage = StartStage($"{input} {url}");
        long before;
        using (ChildProcess first = StartReceiver(receive.Replace("{0}", url)))
        {
            using var list = new StreamReader(first.Output);
            string line;
            do line = list.ReadLine()!;
            while (!line.StartsWith("0,", StringComparison.Ordinal));
            before = TimesOf(line, 0)[0];
        }

        using ChildProcess second = StartReceiver(receive.Replace("{0}", url), "-frames:v 20");
        string packets = second.Finish().Expect().Text;

        AssertRising([before, .. TimesOf(packets, 0)], 21);
        Assert.NotEmpty(TimesOf(packets, 1));
        Assert.InRange(Metric("output_reconnects_total"), 1, 100);
    }

    [Fact]
    public void A_frame_limit_ends_the_stage()
    {
        string url = $"tcp://127.0.0.1:{FreePort()}";
        using ChildProcess sender = StartSender($"-f mpegts {url}?listen=1");

        Assert.Equal(7, NumbersOf(Run($"--live --max-delay 60 -i {url} -frames:v 7 -").Expect().Output).Length);
    }
}
