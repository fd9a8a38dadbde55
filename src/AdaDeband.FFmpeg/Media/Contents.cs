namespace AdaDeband.FFmpeg;

/// <summary>What an input holds beside its frames, for a sink to carry over. Times are the output's.</summary>
/// <param name="IsMp4">Whether the container is MP4 or QuickTime.</param>
/// <param name="Tracks">Every stream, in order.</param>
/// <param name="Video">The stream that is debanded.</param>
/// <param name="Chapters">The chapters.</param>
/// <param name="Tags">The tags of the whole.</param>
internal sealed record Contents(
    bool IsMp4, IReadOnlyList<Track> Tracks, Track Video, IReadOnlyList<Chapter> Chapters, Tags Tags)
{
    /// <summary>The streams with their tags changed, and so the whole.</summary>
    public Contents WithTags(Func<Tags, Tags> change)
    {
        Track[] tracks = [.. Tracks.Select(track => track with { Tags = change(track.Tags) })];
        return this with { Tracks = tracks, Video = tracks[Video.Index], Tags = change(Tags) };
    }

    public static Contents OfOnly(Track video) => new(false, [video], video, [], []);
}
