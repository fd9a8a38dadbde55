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

    /// <summary>The name to give libav, which takes a full path for a file whatever it holds.</summary>
    public string Address => Url ?? (Path is null ? "" : System.IO.Path.GetFullPath(Path));

    public static Location Of(string pathOrUrl)
    {
        ArgumentException.ThrowIfNullOrEmpty(pathOrUrl);
        if (!File.Exists(pathOrUrl))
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
}
