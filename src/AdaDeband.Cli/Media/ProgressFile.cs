using System.Net.Sockets;
using System.Text;

namespace AdaDeband.Cli;

/// <summary>Writes the key=value blocks of ffmpeg's <c>-progress</c>, for the programs that read those.</summary>
internal sealed class ProgressFile : IProgress<PipelineProgress>, IDisposable
{
    private readonly TimeSpan _period;
    private readonly Terminal _terminal;
    private Stream? _stream;
    private PipelineProgress _latest;
    private TimeSpan _next;

    private ProgressFile(string path, TimeSpan period, CommandContext context)
    {
        (_period, _terminal) = (period, context.Terminal);
        try
        {
            _stream = MediaName.IsUrl(path) ? Connect(path) : Create(path, context.Cancellation);
        }
        catch (Exception error) when (FileFailure.Is(error) || error is SocketException)
        {
            throw FileFailure.Writing($"the progress to '{path}'", error);
        }
    }

    /// <summary>The frames that a live stage has dropped.</summary>
    public long Dropped { get; set; }

    /// <summary>Null unless it was asked for.</summary>
    public static ProgressFile? For(Transcode transcode, OverwriteGuard guard, CommandContext context)
    {
        if (transcode.ProgressPath is not { } path) return null;
        bool isOutput = path == transcode.Output.Path || FileStatus.AreOneFile(path, transcode.Output.Path);
        if (isOutput && transcode.Output.Format != "null")
            throw new UsageException("-progress would write into the video; send it elsewhere, as in -progress pipe:2.");
        guard.Check(path, isExpendable: OverwriteGuard.IsEmptyOrStartsWith(path, "frame="));
        return new(path, transcode.ProgressPeriod, context);
    }

    public void Report(PipelineProgress value)
    {
        _latest = value;
        if (value.Elapsed < _next) return;
        _next = value.Elapsed + _period;
        Write("continue");
    }

    public void Dispose()
    {
        Write("end");
        _stream?.Dispose();
    }

    private static Stream Create(string path, CancellationToken cancellation)
    {
        if (path != MediaFile.Standard && !PendingFile.IsPipeOrDevice(path)) Disk.Empty(path);
        return MediaFile.OpenWrite(path, cancellation);
    }

    private static NetworkStream Connect(string url)
    {
        if (MediaName.SchemeOf(url) == "unix")
        {
            var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            socket.Connect(new UnixDomainSocketEndPoint(url["unix://".Length..]));
            return new(socket, ownsSocket: true);
        }

        return Uri.TryCreate(url, UriKind.Absolute, out Uri? address) && address is { Scheme: "tcp", Port: > 0 }
            ? new(new TcpClient(address.DnsSafeHost, address.Port).Client, ownsSocket: true)
            : throw new UsageException("-progress takes a file, pipe:N, tcp://HOST:PORT or unix://PATH.");
    }

    // ffmpeg's out_time_ms is in microseconds too.
    private void Write(string state)
    {
        TimeSpan time = _latest.Position;
        long microseconds = time.Ticks / TimeSpan.TicksPerMicrosecond;
        double speed = _latest.Elapsed > TimeSpan.Zero ? time / _latest.Elapsed : 0;
        try
        {
            _stream?.Write(Encoding.ASCII.GetBytes(
                $"frame={_latest.Frames}\nfps={_latest.FramesPerSecond:0.00}\nbitrate=N/A\ntotal_size=N/A\n" +
                $"out_time_us={microseconds}\nout_time_ms={microseconds}\n" +
                $"out_time={(long)time.TotalHours:00}:{time:mm\\:ss\\.ffffff}\n" +
                $"dup_frames=0\ndrop_frames={Dropped}\nspeed={speed:0.###}x\nprogress={state}\n"));
        }
        catch (IOException error)
        {
            _terminal.Warn($"-progress stops here, and the video goes on: {error.Message}");
            _stream?.Dispose();
            _stream = null;
        }
    }
}
