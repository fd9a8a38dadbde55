namespace AdaDeband.FFmpeg;

/// <summary>What an input holds beside its frames, for a sink to carry over. Times are the output's.</summary>
/// <param name="FormatName">The demuxer's name.</param>
/// <param name="Tracks">Every stream, in order.</param>
/// <param name="Video">The stream that is debanded.</param>
/// <param name="Chapters">The chapters.</param>
/// <param name="Tags">The tags of the whole.</param>
internal sealed record Contents(
    string FormatName, IReadOnlyList<Track> Tracks, Track Video, IReadOnlyList<Chapter> Chapters, Tags Tags)
{
    public static Contents OfOnly(Track video) => new("", [video], video, [], []);
}
