using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ProtocolTests : LiveTest
{
    [Theory]
    [InlineData("udp://127.0.0.1:{0}", "-f mpegts {0}", "-i {0}")]
    [InlineData("tcp://127.0.0.1:{0}", "-f mpegts {0}?listen=1", "-i {0}?listen=1")]
    [InlineData("srt://127.0.0.1:{0}", "-f mpegts {0}?mode=listener", "-i {0}?mode=listener")]
    [InlineData("rtmp://127.0.0.1:{0}/live/s3cr3tkey", "-f flv -listen 1 {0}", "-listen 1 -i {0}")]
    public void Video_and_sound_cross_each_protocol_without_a_format_flag(string url, string send, string receive)
    {
        string input = url.Replace("{0}", $"{FreePort()}"), output = url.Replace("{0}", $"{FreePort()}");
        using ChildProcess sender = StartSender(send.Replace("{0}", input));
        using ChildProcess receiver = StartReceiver(receive.Replace("{0}", output), "-frames:v 30");
        using ChildProcess stage = StartStage($"-v debug {input} {output}");

        string packets = receiver.Finish().Expect().Text;

        AssertRising(TimesOf(packets, 0), 30);
        AssertRising(TimesOf(packets, 1), 10);
        Assert.DoesNotContain("s3cr3tkey", Get("/metrics").Body + stage.Error);
    }

    [Fact]
    public void HLS_is_written_as_segments_and_ended_on_a_signal()
    {
        int port = FreePort();
        using ChildProcess sender = StartSender($"-f mpegts tcp://127.0.0.1:{port}?listen=1");
        using ChildProcess stage = StartStage($"tcp://127.0.0.1:{port} -hls_time 1 live.m3u8");
        Patience.Until(() => File.Exists(Folder["live.m3u8"]));

        stage.Signal("TERM");

        Assert.Equal(143, stage.WaitForExit());
        Assert.Contains("#EXT-X-ENDLIST", File.ReadAllText(Folder["live.m3u8"]));
        AssertRising(TimesOf(ListPackets("live.m3u8"), 0), 25);
    }
}
