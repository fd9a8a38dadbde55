using System.Text.RegularExpressions;

namespace AdaDeband.FFmpeg;

/// <summary>
/// A path, a URL or a stream. A name is a URL only if it looks like one, so that colons in a file's name are harmless.
/// </summary>
internal sealed partial record Location
{
    private Location(string name) => Name = name;

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public string? Path { get; private init; }
    public string? Url { get; private init; }
    public Stream? Stream { get; private init; }

    /// <summary>The protocol of a URL.</summary>
    public string? Scheme => Url?.Split(':')[0];

    /// <summary>Whether the URL, or an option beside it, says to wait for the peer. That may take any time.</summary>
    public bool Listens(IEnumerable<KeyValuePair<string, string>> options) =>
        Scheme is "udp" or "rtp" or "rist" or "sap" || ListenFlag().IsMatch(
            $"{Url}&{string.Join('&', options.Select(option => $"{option.Key}={option.Value}"))}");

    /// <summary>
    /// The name to give libav. With a folder before it, a path is never taken for a protocol, and the current folder's own
    /// name is never read as part of a pattern.
    /// </summary>
    public string Address => Url ?? (Path is null ? "" : System.IO.Path.IsPathRooted(Path) ? Path : $"./{Path}");

    public static Location Of(string pathOrUrl)
    {
        ArgumentException.ThrowIfNullOrEmpty(pathOrUrl);
        if (!Disk.IsFile(pathOrUrl))
        {
            // The rest of a URL may hold a password or a stream key.
            if (UrlStart().Match(pathOrUrl) is { Success: true } url)
                return new($"{url.Groups["scheme"]}{url.Groups["host"]}") { Url = pathOrUrl };
        }

        return new($"'{Libav.Printable(pathOrUrl)}'") { Path = pathOrUrl };
    }

    public static Location Of(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(name) { Stream = stream };
    }

    [GeneratedRegex(@"^(?:(?<scheme>[a-z][a-z0-9+.-]+://)(?:[^/?#]*@)?(?<host>[^/?#]*)|(?<scheme>pipe:\d*)$)")]
    private static partial Regex UrlStart();

    [GeneratedRegex(@"[?& ](?:(?:rtmp_)?listen(?:=[12])?(?:[& ]|$)|mode=(?:listener|rendezvous)|rtsp_flags=[^&]*listen)")]
    private static partial Regex ListenFlag();
}
