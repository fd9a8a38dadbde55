namespace AdaDeband.FFmpeg;

/// <summary>A part's file, found whole.</summary>
internal sealed record Part(Location Location, PartRecord Record)
{
    /// <exception cref="MediaException">The file cannot be read, or is no whole part.</exception>
    public static Part Read(string path)
    {
        var location = Location.Of(path);
        if (!File.Exists(path)) throw new MediaException($"Cannot read the part {location.Name}: there is no such file.");
        try
        {
            return new(location, PartTrailer.Read(path, location.Name));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new MediaException($"Cannot read the part {location.Name}: {error.Message}", error);
        }
    }

    /// <summary>Opens it so that every packet is read: an edit list would hide some.</summary>
    public InputFile Open(CancellationToken cancellation) =>
        new(Location, new() { Options = [new("ignore_editlist", "1")] }, cancellation);

    /// <summary>Such as <c>part 2/8 ('b.mkv')</c>.</summary>
    public override string ToString() => $"part {Record.Number}/{Record.Count} ({Location.Name})";
}
