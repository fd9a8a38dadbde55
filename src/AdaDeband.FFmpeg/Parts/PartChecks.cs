namespace AdaDeband.FFmpeg;

/// <summary>Refuses parts that do not make one whole job, and names the one at fault.</summary>
internal static class PartChecks
{
    private const int MostNamed = 20;

    /// <summary>The parts in order.</summary>
    public static Part[] Order(IReadOnlyList<Part> parts)
    {
        RefuseStrangers(parts);
        Part[] ordered = [.. parts.OrderBy(part => part.Record.Number)];
        foreach (var (earlier, later) in ordered.Zip(ordered[1..]))
        {
            if (earlier.Record.Number == later.Record.Number)
                throw Refusal($"{earlier} is doubled, by {later.Location.Name}; give each part once.");
        }

        RefuseGaps(ordered);
        foreach (var (earlier, later) in ordered.Zip(ordered[1..]))
        {
            if (earlier.Record.NextFrame == later.Record.FirstFrame) continue;
            throw Refusal(
                $"{later} does not begin where {earlier} ends, as the source's timestamps are faulty or the machines' FFmpeg " +
                "differs; copy the source into .mkv with ffmpeg -c copy, and make the parts from that.");
        }

        return ordered;
    }

    public static MediaException Refusal(string cause) => new($"Cannot join: {cause}");

    // The job is that of most parts, so that the stranger is the one that is named.
    private static void RefuseStrangers(IReadOnlyList<Part> parts)
    {
        List<List<Part>> jobs = [];
        foreach (Part part in parts)
        {
            if (jobs.Find(job => Difference(job[0].Record, part.Record) is null) is { } known) known.Add(part);
            else jobs.Add([part]);
        }

        if (jobs.OrderByDescending(job => job.Count).ToArray() is not [[var usual, ..], [var stranger, ..], ..]) return;
        throw Refusal(
            $"{stranger} is from another job than {usual}: they differ in {Difference(usual.Record, stranger.Record)}; " +
            "make it again with the same command.");
    }

    private static string? Difference(PartRecord one, PartRecord other) =>
        one.Source != other.Source ? "their source"
        : one.Count != other.Count ? "the number of parts"
        : one.Settings.FirstDifference(other.Settings) is { } setting ? $"the setting '{setting}'"
        : (one.TimeBase, one.IsUpright) != (other.TimeBase, other.IsUpright) ? "their container"
        : null;

    private static void RefuseGaps(Part[] parts)
    {
        int count = parts[0].Record.Count, absent = count - parts.Length;
        if (absent == 0) return;
        IEnumerable<int> missing = Enumerable.Range(1, count).Except(parts.Select(part => part.Record.Number));
        string names = string.Join(", ", missing.Take(MostNamed).Select(number => $"{number}/{count}"));
        throw Refusal(absent == 1
            ? $"part {names} is missing; make it with --segment {names}, and give it too."
            : $"parts {names}{(absent > MostNamed ? " and more" : "")} are missing; make them, and give them too.");
    }
}
