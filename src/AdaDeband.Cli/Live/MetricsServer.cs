using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Hosting;

namespace AdaDeband.Cli;

/// <summary>
/// Answers GET /metrics and /healthz. Kestrel would make every user install ASP.NET Core, and HttpListener refuses a request
/// that names the host otherwise than it was bound, so this speaks the little HTTP that a scraper needs.
/// </summary>
internal sealed class MetricsServer(DnsEndPoint address, LiveStage stage, Terminal terminal) : BackgroundService
{
    private const int LongestRequest = 8192, MostClients = 64;
    private static readonly TimeSpan ClientTimeout = TimeSpan.FromSeconds(5);

    private readonly PrometheusBridge _metrics = new(stage.Meter);
    private readonly SemaphoreSlim _places = new(MostClients);
    private TcpListener? _listener;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            // localhost is both 127.0.0.1 and ::1, and every client tries the first.
            IPAddress host = IPAddress.TryParse(address.Host, out IPAddress? literal) ? literal
                : Dns.GetHostAddresses(address.Host).MinBy(found => found.AddressFamily)!;
            _listener = new(host, address.Port);
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new MediaException(
                $"Cannot serve metrics on {address.Host}:{address.Port}: {error.Message}; give --metrics another address.");
        }

        terminal.Info($"Serving /metrics and /healthz on {_listener.LocalEndpoint}.");
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        _listener?.Dispose();
        _metrics.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            await _places.WaitAsync(stoppingToken).ConfigureAwait(false);
            try
            {
                _ = AnswerAsync(await _listener!.AcceptSocketAsync(stoppingToken).ConfigureAwait(false));
            }
            catch (SocketException)
            {
                // A client that has left already, or no descriptor to spare just now.
                _places.Release();
                await Task.Delay(100, stoppingToken).ConfigureAwait(false);
            }
        }
    }

    private static async Task<string[]> ReadRequestLineAsync(Socket client, CancellationToken cancellation)
    {
        byte[] buffer = new byte[LongestRequest];
        for (int length = 0; length < buffer.Length;)
        {
            int count = await client.ReceiveAsync(buffer.AsMemory(length), cancellation).ConfigureAwait(false);
            if (count == 0) break;
            string request = Encoding.Latin1.GetString(buffer, 0, length += count).Replace("\r", "", StringComparison.Ordinal);
            if (request.Contains("\n\n", StringComparison.Ordinal)) return request.Split('\n')[0].Split(' ');
        }

        return [];
    }

    private async Task AnswerAsync(Socket client)
    {
        using var timeout = new CancellationTokenSource(ClientTimeout);
        try
        {
            string[] request = await ReadRequestLineAsync(client, timeout.Token).ConfigureAwait(false);
            var (status, body) = await RespondAsync(request, timeout.Token).ConfigureAwait(false);
            byte[] head = Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status}\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\n" +
                $"Content-Length: {body.Length}\r\nConnection: close\r\n\r\n");
            byte[] response = request is ["HEAD", ..] ? head : [.. head, .. body];
            await client.SendAsync(response, timeout.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            // A client that is gone or too slow concerns nobody else.
        }
        finally
        {
            client.Dispose();
            _places.Release();
        }
    }

    private async Task<(string Status, byte[] Body)> RespondAsync(string[] request, CancellationToken token) => request switch
    {
        ["GET" or "HEAD", var target, _] => target.Split('?')[0].TrimEnd('/') switch
        {
            "/metrics" => ("200 OK", await _metrics.ExportAsync(token).ConfigureAwait(false)),
            "/healthz" or "/health" => stage.Status.IsFlowing
                ? ("200 OK", "ok\n"u8.ToArray())
                : ("503 Service Unavailable", "no frame has been written lately\n"u8.ToArray()),
            _ => ("404 Not Found", "there are /metrics and /healthz\n"u8.ToArray()),
        },
        [_, _, _] => ("405 Method Not Allowed", []),
        _ => ("400 Bad Request", []),
    };
}
