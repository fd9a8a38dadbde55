namespace AdaDeband.FFmpeg;

/// <summary>A part's file, found whole.</summary>
internal sealed record Part(Location Location, PartRecord Record)
{
    /// <exception cref="MediaException">The file cannot be read, or is no whole part.</exception>
    public static Part Read(string path)
    {
        var location = Location.Of(path);
        if (!Disk.IsFile(path)) throw new MediaException($"Cannot read the part {location.Name}: there is no such file.");
        try
        {
            return new(location, PartTrailer.Read(path, location.Name, () => CountPackets(location)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new MediaException($"Cannot read the part {location.Name}: {error.Message}", error);
        }
    }

    /// <summary>Opens it so that every packet is read: an edit list would hide some.</summary>
    public InputFile Open(CancellationToken cancellation) => Open(Location, cancellation);

    /// <summary>Such as <c>part 2/8 ('b.mkv')</c>.</summary>
    public override string ToString() => $"part {Record.Number}/{Record.Count} ({Location.Name})";

    private static InputFile Open(Location location, CancellationToken cancellation) =>
        new(location, new() { Options = [new("ignore_editlist", "1")] }, cancellation);

    private static long CountPackets(Location location)
    {
        using InputFile file = Open(location, default);
        using var packet = new NativePacket();
        long count = 0;
        for (; file.Read(packet, default) >= 0; packet.Clear()) count++;
        return count;
    }
}
