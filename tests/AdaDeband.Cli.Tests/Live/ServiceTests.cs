using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ServiceTests : LiveTest
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Arguments_override_variables_which_override_the_file(string encoding)
    {
        File.WriteAllText(Folder["live.json"], """
            { // The stage.
              "live": true, "input": "in.y4m", "output": "unused.mkv", "Depth": 12, "max-delay": 60,
              "outputOptions": { "c:v": "ffv1", "frames:v": 2, "an": true, },
            }
            """, Encoding.GetEncoding(encoding));
        (Variables["ADADEBAND_DEPTH"], Variables["ADADEBAND_OUTPUT_OPTIONS__VFRAMES"]) = ("10", "3");

        Run("--config live.json -frames:v 4 out.mkv").Expect();

        Assert.Equal(["ffv1"], Probe("out.mkv", "codec_name"));
        Assert.Equal(["yuv420p10le"], Probe("out.mkv", "pix_fmt"));
        Assert.Equal(["4"], Probe("out.mkv", "nb_read_packets"));
    }

    [Theory]
    [InlineData("""{ "strenght": 1 }""", "\"strenght\", which is no setting")]
    [InlineData("""{ "strength": 9 }""", "from 0 to 4")]
    [InlineData("""{ "strength": [1] }""", "single value")]
    [InlineData("""{ "outputOptions": ["-crf", "9"] }""", "names and values")]
    [InlineData("{\n \"output\": rtmp://host/app/key }", "not valid JSON at line 2")]
    public void Wrong_settings_are_named(string json, string cause)
    {
        File.WriteAllText(Folder["live.json"], json);

        AssertRefused(Run("--live --config live.json - -"), 2, cause);
    }

    [Fact]
    public void Every_line_of_the_JSON_log_is_JSON_and_holds_no_secret()
    {
        Variables["ADADEBAND_OUTPUT"] = $"rtmp://me:pa55word@127.0.0.1:{FreePort()}/live/s3cr3tkey?token=t0kenvalue";
        using ChildProcess stage = StartStage("--log-format json -v debug -i -");
        stage.Input.Write(Clip.ToBytes());
        stage.Input.Flush();
        Patience.Until(() => stage.Error.Contains("Reconnecting the output", StringComparison.Ordinal));

        stage.Signal("TERM");

        Assert.Equal(143, stage.WaitForExit());
        Assert.DoesNotMatch("pa55word|s3cr3tkey|t0kenvalue", stage.Error);
        Assert.All(
            stage.Error.TrimEnd().Split('\n'),
            line => Assert.NotEmpty(JsonElement.Parse(line).GetProperty("Message").GetString()!));
    }

    [Fact]
    public void Systemd_hears_of_readiness_life_and_the_stop()
    {
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(Folder["notify"]));
        systemd.ReceiveTimeout = (int)Patience.Limit.TotalMilliseconds;
        (Variables["NOTIFY_SOCKET"], Variables["WATCHDOG_USEC"]) = (Folder["notify"], "300000");
        using ChildProcess stage = StartStage($"udp://127.0.0.1:{FreePort()} out.mkv");
        void Await(string state)
        {
            byte[] buffer = new byte[100];
            Patience.Until(() => Encoding.ASCII.GetString(buffer, 0, systemd.Receive(buffer)) == state);
        }

        Await("READY=1");
        Await("WATCHDOG=1");
        stage.Signal("TERM");
        Await("STOPPING=1");

        Assert.Equal(143, stage.WaitForExit());
        Assert.Contains("0 frames in", stage.Error);
    }

    [Theory]
    [InlineData("--live nonsense://127.0.0.1:1 out.mkv", 2, "no such protocol")]
    [InlineData("--live -i in.y4m -c:v nonsense udp://127.0.0.1:{0}", 2, "nonsense")]
    [InlineData("--live --metrics {0} in.y4m out.y4m", 1, "Cannot serve metrics")]
    [InlineData("--live missing.mkv out.y4m", 1, "no such file")]
    [InlineData("--metrics {0} in.y4m out.y4m", 2, "without --live")]
    public void What_no_retry_would_cure_ends_the_stage(string line, int exitCode, string cause)
    {
        using var taken = new TcpListener(IPAddress.Loopback, MetricsPort);
        taken.Start();

        Assert.Contains(cause, Run(line.Replace("{0}", $"{MetricsPort}")).Expect(exitCode).ErrorLines[^1]);
    }
}
