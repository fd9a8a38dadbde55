using System.Net;
using System.Net.Sockets;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Peers that are silent, for a good reason or for none.</summary>
public sealed class SlowPeerTests : LiveTest
{
    [Theory]
    [InlineData("- rtmp://127.0.0.1:{0}/app/key")]
    [InlineData("- -rtsp_transport tcp rtsp://127.0.0.1:{0}/a")]
    [InlineData("-rtsp_transport tcp -i rtsp://127.0.0.1:{0}/camera out.mkv")]
    [InlineData("-i http://127.0.0.1:{0}/live.ts out.mkv")]
    public async Task A_peer_that_accepts_and_says_nothing_is_called_again(string line)
    {
        using var server = new TcpListener(IPAddress.Loopback, FreePort());
        server.Start();
        using ChildProcess stage = StartStage(
            $"--stall-timeout 0.1 {line.Replace("{0}", $"{((IPEndPoint)server.LocalEndpoint).Port}")}");
        if (line.StartsWith("- ", StringComparison.Ordinal)) Send(stage, Clip.ToBytes());

        using Socket first = await Accept(), second = await Accept();
        Patience.Until(() => stage.Error.Contains("Reconnecting", StringComparison.Ordinal));

        Task<Socket> Accept() => server.AcceptSocketAsync().WaitAsync(Patience.Limit, TestContext.Current.CancellationToken);
    }

    [Fact]
    public void HLS_may_be_silent_for_a_segment_and_repeats_no_frame_after_a_break()
    {
        Folder.Write("long.y4m", Y4mClip.Banded(125).ToBytes());
        Shell("ffmpeg -v error -i long.y4m -c:v libx264 -qp 0 -g 25 -hls_time 1 -hls_list_size 0 all.m3u8").Expect();
        void List(int segments)
        {
            IEnumerable<string> entries = Enumerable.Range(0, segments).Select(n => $"#EXTINF:1,\nall{n}.ts");
            File.WriteAllLines(Folder["next"], ["#EXTM3U", "#EXT-X-TARGETDURATION:1", .. entries]);
            File.Move(Folder["next"], Folder["live.m3u8"], overwrite: true);
        }

        List(3);
        int port = FreePort();
        using var server = new ChildProcess("python3", ["-m", "http.server", $"{port}", "--bind", "127.0.0.1"], Folder.Root);
        using ChildProcess stage =
            StartStage($"--stall-timeout 0.5 --strength 0 -i http://127.0.0.1:{port}/live.m3u8 -frames:v 100 out.y4m");
        Patience.Until(() => Metric("input_reconnects_total") > 0);
        List(5);

        Assert.Equal(0, stage.WaitForExit());
        Assert.Contains("sent nothing for 2.5 s", stage.Error);
        Assert.Equal(Enumerable.Range(0, 100), NumbersOf(File.ReadAllBytes(Folder["out.y4m"])));
    }

    [Fact]
    public void The_rate_of_a_transport_stream_is_that_of_its_frames()
    {
        byte[] stream = RealFFmpeg.Run("-i", Folder["in.y4m"], "-c:v", "libx264", "-f", "mpegts", "-");

        Assert.Contains("F25:1", Y4mClip.Parse(Run("--live --max-delay 60 - -", stream).Expect().Output, FrameSize).Tags);
    }

    [Fact]
    public void RTSP_closes_its_sockets_when_it_reconnects()
    {
        string url = $"rtsp://127.0.0.1:{FreePort()}/a", input = $"tcp://127.0.0.1:{FreePort()}";
        using ChildProcess sender = StartSender($"-f mpegts {input}?listen=1");
        using ChildProcess stage = StartStage($"{input} -rtsp_transport tcp {url}");
        int[] sockets = new int[3];
        foreach (ref int count in sockets.AsSpan())
        {
            using ChildProcess receiver = StartReceiver($"-rtsp_transport tcp -rtsp_flags listen -i {url}");
            Assert.True(receiver.Output.ReadByte() >= 0, receiver.Error + stage.Error);
            count = Directory.GetFiles($"/proc/{stage.Id}/fd")
                .Count(descriptor => new FileInfo(descriptor).LinkTarget?.StartsWith("socket", StringComparison.Ordinal) == true);
        }

        Assert.Equal(sockets[0], sockets[^1]);
    }
}
