using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AdaDeband.FFmpeg;

/// <summary>How long the segments of HLS or DASH are, and so the silences between them. libavformat does not tell.</summary>
internal static unsafe partial class SegmentLength
{
    private const int LongestHead = 1 << 16;

    // For a list that does not say, or cannot be read a second time.
    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(10);

    /// <param name="url">The playlist or the manifest.</param>
    /// <param name="options">The protocol's options.</param>
    /// <param name="interrupt">Ends the wait.</param>
    public static TimeSpan Of(string url, IEnumerable<KeyValuePair<string, string>> options, AVIOInterruptCB interrupt)
    {
        string list = Read(url, options, interrupt);

        // As the demuxer does, follow a master playlist only within the protocols of the web.
        if (Variant().Match(list) is { Success: true } variant && Uri.TryCreate(url, UriKind.Absolute, out Uri? master)
            && Uri.TryCreate(master, variant.Groups[1].Value, out Uri? first) && master.Scheme is "http" or "https"
            && first.Scheme is "http" or "https")
        {
            list = Read(first.AbsoluteUri, options, interrupt);
        }

        return Length().Match(list) is { Success: true } stated
            ? TimeSpan.FromSeconds(double.Parse(stated.Groups[1].Value, CultureInfo.InvariantCulture))
            : Usual;
    }

    private static string Read(string url, IEnumerable<KeyValuePair<string, string>> options, AVIOInterruptCB interrupt)
    {
        using var dictionary = new NativeDictionary(options);
        nint io = 0;
        if (RawCalls.OpenIO(&io, url, ffmpeg.AVIO_FLAG_READ, &interrupt, dictionary.Pointer) < 0) return "";
        byte* head = stackalloc byte[LongestHead];
        int length = ffmpeg.avio_read((AVIOContext*)io, head, LongestHead);
        ffmpeg.avio_closep((AVIOContext**)&io);
        return Encoding.UTF8.GetString(head, Math.Max(0, length));
    }

    [GeneratedRegex(@"#EXT-X-STREAM-INF.*\s+([^#\s]\S*)")]
    private static partial Regex Variant();

    [GeneratedRegex("""(?:#EXT-X-TARGETDURATION: *|maxSegmentDuration="PT(?=[0-9.]+S))([0-9]{1,4})""")]
    private static partial Regex Length();
}
