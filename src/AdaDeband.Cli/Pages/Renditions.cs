using System.Text.RegularExpressions;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary>Names the videos of an input that has several, such as an HLS playlist, of which only one is read.</summary>
internal static partial class Renditions
{
    private const int LongestPlaylist = 1 << 20;

    /// <summary>A warning in plain text, or null if there is only one video.</summary>
    public static string? Of(Input input, string path) =>
        input.Origin is UncompressedSource ? null : Describe(input.Origin, path);

    private static string? Describe(IFrameSource source, string path)
    {
        Contents contents = ((FFmpegSource)source).Contents;
        List<Track> videos =
            [.. contents.Tracks.Where(track => track is { IsVideo: true, IsPoster: false, PictureHeader: null })];
        if (videos.Count < 2) return null;
        List<Match> variants = MediaName.HasExtension(path, ".m3u8") && Disk.IsFile(path)
            ? [.. Variant().Matches(RawText.From(Disk.ReadStart(path, LongestPlaylist))).Cast<Match>()]
            : [];
        var names = videos.ToDictionary(track => track.Index, NameOf);
        names.Remove(contents.Video.Index, out string? measured);
        return $"Of the {videos.Count} renditions in '{Path.GetFileName(path)}', only {measured} is measured, " +
            $"and not {string.Join(", ", names.Values)}; to measure another, give it as an input of its own.";

        // FFmpeg lists the streams in the playlist's order, and tags each with its bandwidth.
        string NameOf(Track track)
        {
            string? bandwidth = track.Tags.GetValueOrDefault("variant_bitrate");
            Match? variant = variants.Find(each => each.Groups["bandwidth"].Value == bandwidth);
            if (variant is not null) variants.Remove(variant);
            string rate = long.TryParse(bandwidth, out long bits) && bits > 0 ? $", {bits / 1000} kb/s" : "";
            return $"{(variant is null ? $"stream {track.Index}" : $"'{variant.Groups["name"].Value}'")} " +
                $"({track.Parameters.Width}x{track.Parameters.Height}{rate})";
        }
    }

    [GeneratedRegex(@"(?m)^#EXT-X-STREAM-INF:(?:.*,)?BANDWIDTH=(?<bandwidth>\d+).*\n\s*(?<name>[^#\s](?:[^\r\n]*\S)?)")]
    private static partial Regex Variant();
}
