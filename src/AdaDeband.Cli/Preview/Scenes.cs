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
        List<(Sample Worst, int Stretch)> scenes = [];
        for (int index = 0, stretch = 0; index < samples.Count; index++)
        {
            Sample sample = samples[index];
            bool goesOn = index > 0 && samples[index - 1].IsBanded;
            if (!sample.IsBanded) stretch++;
            else if (!goesOn || !sample.LooksLike(samples[index - 1])) scenes.Add((sample, stretch));
            else if (sample.Banding > scenes[^1].Worst.Banding) scenes[^1] = (sample, stretch);
        }

        // Each banded stretch of the film is shown once before any is shown twice.
        return scenes.Count == 0 ? [samples.MaxBy(sample => sample.Banding)!] :
        [
            .. scenes.OrderByDescending(scene => scene.Worst.Banding).GroupBy(scene => scene.Stretch, scene => scene.Worst)
                .SelectMany(stretch => stretch.Index()).OrderBy(scene => scene.Index).Take(Most).Select(scene => scene.Item)
                .OrderByDescending(sample => sample.Banding),
        ];
    }
}
