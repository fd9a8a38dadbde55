namespace AdaDeband.Cli;

/// <summary>Picks what a preview shows.</summary>
internal static class Scenes
{
    private const int Most = 4;

    /// <summary>
    /// The worst sample of each of the most banded scenes, the worst first. A scene is a run of banded samples that look alike.
    /// A clean film gives its one worst sample.
    /// </summary>
    public static List<Sample> MostBanded(List<Sample> samples)
    {
        List<Sample> scenes = [];
        foreach (var (index, sample) in samples.Index().Where(each => each.Item.Banding.IsVisible))
        {
            bool goesOn = index > 0 && samples[index - 1] is { Banding.IsVisible: true } last
                && sample.Thumbnail.LooksLike(last.Thumbnail);
            if (!goesOn) scenes.Add(sample);
            else if (sample.Banding.Total > scenes[^1].Banding.Total) scenes[^1] = sample;
        }

        if (scenes.Count == 0) return [samples.MaxBy(sample => sample.Banding.Total)!];

        // A film cuts back to the same view many times. That is shown again only if there are too few others.
        List<Sample> views = [], repeats = [];
        foreach (Sample scene in scenes.OrderByDescending(sample => sample.Banding.Total))
            (views.Exists(view => view.Thumbnail.LooksLike(scene.Thumbnail)) ? repeats : views).Add(scene);
        return [.. views.Concat(repeats).Take(Most).OrderByDescending(sample => sample.Banding.Total)];
    }
}
