using System.Text.RegularExpressions;

namespace AdaDeband.Cli;

/// <summary>
/// Keeps passwords and stream keys out of messages. Of a URL only the protocol, host and port are ever shown. Servers and
/// FFmpeg also quote pieces of it, so those are hidden wherever they turn up.
/// </summary>
internal sealed partial class Secrets
{
    private const string Mask = "***";

    // Shorter pieces are too common in ordinary text to be hidden everywhere.
    private const int ShortestPiece = 5;

    private readonly List<string> _urls = [];
    private readonly List<string> _pieces = [];

    /// <summary>Learns the secrets in a command line, before anything can go wrong with it.</summary>
    public void Learn(IReadOnlyList<string> arguments)
    {
        for (int i = 0; i < arguments.Count; i++)
        {
            if (arguments[i].Contains("://", StringComparison.Ordinal) && !IsFile(arguments[i])) LearnUrl(arguments[i]);
            else if (i > 0 && arguments[i - 1] is ['-', .. var name] && IsSecretName(name)) LearnPiece(arguments[i], 1);
        }

        _urls.Sort((first, second) => second.Length - first.Length);
        _pieces.Sort((first, second) => second.Length - first.Length);
    }

    public string Hide(string text)
    {
        // A URL that we were given may hold spaces and quotes, which end any other.
        foreach (string url in _urls) text = text.Replace(url, Shorten(url), StringComparison.Ordinal);
        if (text.Contains("://", StringComparison.Ordinal)) text = AnyUrl().Replace(text, match => Shorten(match.Value));
        foreach (string piece in _pieces) text = HideWord(text, piece);
        return text;
    }

    private static bool IsSecretName(string name) => name is "passphrase" or "streamid" or "srt_streamid" or "password"
        or "rtmp_playpath" or "rtmp_app" or "rtmp_conn" or "rtmp_tcurl" or "headers" or "cookies" or "secret" or "key"
        or "decryption_key" or "encryption_key" or "hls_enc_key" or "srtp_in_params" or "srtp_out_params";

    // A path is no more secret in this spelling than in any other.
    private static bool IsFile(string url) => url.StartsWith("file://", StringComparison.Ordinal);

    private static string Shorten(string url)
    {
        if (IsFile(url)) return url;
        var (scheme, login, host, rest) = Split(url);
        return $"{scheme}{(login.Length > 0 ? Mask + "@" : "")}{host}{(rest.Length > 1 ? rest[0] + Mask : rest)}";
    }

    // A password that was not escaped may hold any sign, so everything up to the last @ counts as the login.
    private static (string Scheme, string Login, string Host, string Tail) Split(string url)
    {
        int start = url.IndexOf("://", StringComparison.Ordinal) + 3, at = url.LastIndexOf('@');
        int plainEnd = url.IndexOfAny(['/', '?', '#', ' '], start);
        if (plainEnd >= 0 && at > plainEnd && PlainHost().IsMatch(url.AsSpan(start..plainEnd)))
            at = url.LastIndexOf('@', plainEnd);
        int hostStart = Math.Max(start, at + 1);
        int hostEnd = url.IndexOfAny(['/', '?', '#', ' '], hostStart) is >= 0 and int end ? end : url.Length;
        return (url[..start], url[start..Math.Max(start, at)], url[hostStart..hostEnd], url[hostEnd..]);
    }

    private static string HideWord(string text, string word)
    {
        for (int at = 0; (at = text.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at++)
        {
            int end = at + word.Length;
            bool isInWord = (at > 0 && char.IsLetter(text[at - 1])) || (end < text.Length && char.IsLetter(text[end]));
            if (!isInWord) text = text[..at] + Mask + text[end..];
        }

        return text;
    }

    private void LearnUrl(string url)
    {
        _urls.Add(url);
        var (_, login, _, rest) = Split(url);
        LearnPiece(login.Split(':', 2)[^1], 1);
        string[] pathAndQuery = rest.Split('?', 2);
        foreach (string segment in pathAndQuery[0].Split('/', ' ')) LearnPiece(segment, ShortestPiece);
        foreach (string parameter in pathAndQuery.Length > 1 ? pathAndQuery[1].Split('&') : [])
        {
            // Settings such as mode=listener and timeout=5000000 are no secret, and help to make sense of an error.
            string[] pair = parameter.Split('=', 2);
            if (IsSecretName(pair[0]) || !(pair[0] == "mode" || pair[^1].All(char.IsAsciiDigit)))
                LearnPiece(pair[^1], ShortestPiece);
        }
    }

    private void LearnPiece(string piece, int shortest)
    {
        if (piece.Length >= shortest) _pieces.AddRange(piece, Uri.UnescapeDataString(piece));
    }

    [GeneratedRegex(@"[A-Za-z][A-Za-z0-9+.-]*://(?:[^\s'""]*[^\s'"".,:;)])?")]
    private static partial Regex AnyUrl();

    [GeneratedRegex(@"^(?:.*@)?(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(?::\d+)?$")]
    private static partial Regex PlainHost();
}
