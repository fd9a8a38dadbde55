using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs the live stage between real ffmpeg processes, on loopback.</summary>
public abstract class LiveTest : CommandTest
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    // Below the range that the system hands out by itself, and apart from that of a second run of the tests.
    private static int _lastPort = 10_000 + Environment.ProcessId % 200 * 100;

    protected int MetricsPort { get; } = FreePort();

    protected static int FreePort()
    {
        while (true)
        {
            var address = new IPEndPoint(IPAddress.Loopback, Interlocked.Increment(ref _lastPort));
            try
            {
                using var stream = new TcpListener(address);
                stream.Start();
                using var datagrams = new UdpClient(address);
                return address.Port;
            }
            catch (SocketException)
            {
                // Taken; the next may not be.
            }
        }
    }

    /// <summary>Sends H.264 and AAC in real time, for ever.</summary>
    protected static ChildProcess StartSender(string output, string size = "96x64") => RealFFmpeg.Start((
        $"-re -f lavfi -i gradients=s={size}:r=25:seed=1[out0];sine[out1] -pix_fmt yuv420p -c:v libx264 -preset ultrafast " +
        $"-tune zerolatency -g 5 -c:a aac {output}").Split(' '));

    /// <summary>Lists the packets that it receives, as they come.</summary>
    protected static ChildProcess StartReceiver(string input, string limit = "") => RealFFmpeg.Start(
        $"-analyzeduration 1M {input} -map 0:v -map 0:a -c copy -copyts {limit} -flush_packets 1 -f framecrc -"
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    protected static void Send(ChildProcess process, byte[] bytes)
    {
        process.Input.Write(bytes);
        process.Input.Flush();
    }

    /// <summary>The decoding times in a receiver's list, of the video (0) or the sound (1).</summary>
    protected static long[] TimesOf(string list, int stream) =>
    [
        .. Regex.Matches(list, $@"(?m)^{stream}, +(-?\d+),")
            .Select(match => long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
    ];

    protected static void AssertRising(long[] times, int leastCount)
    {
        Assert.InRange(times.Length, leastCount, int.MaxValue);
        Assert.Equal(times.Distinct().Order(), times);
    }

    /// <summary>Starts the stage with its metrics, and with so much patience that a busy machine drops nothing.</summary>
    protected ChildProcess StartStage(string line)
    {
        ChildProcess stage = Start($"--live --metrics {MetricsPort} --max-delay 60 --stall-timeout 60 {line}".Split(' '));
        Patience.Until(() => stage.Error.Contains("Live from", StringComparison.Ordinal) || stage.HasExited);
        return stage;
    }

    protected (HttpStatusCode Status, string Body) Get(string path)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"http://127.0.0.1:{MetricsPort}{path}");
        using HttpResponseMessage response = Http.Send(request);
        using var reader = new StreamReader(response.Content.ReadAsStream());
        return (response.StatusCode, reader.ReadToEnd());
    }

    protected double Metric(string name) => double.Parse(
        Regex.Match(Get("/metrics").Body, $@"(?m)^adadeband_{name} (\S+)$").Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>Waits until so many more frames have been written.</summary>
    protected void AwaitFrames(int count)
    {
        double goal = Metric("frames_out_total") + count;
        Patience.Until(() => Metric("frames_out_total") >= goal);
    }

    protected string ListPackets(string name)
    {
        using ChildProcess reader = StartReceiver($"-i {Folder[name]}");
        return reader.Finish().Expect().Text;
    }
}
