namespace AdaDeband.FFmpeg;

/// <summary>
/// Fits the packets of a source that was opened again into an output that was laid out for an earlier one. The sender may have
/// restarted with its streams in another order.
/// </summary>
internal sealed class StreamMatch(Contents original, OutputTarget output)
{
    private Contents? _later;
    private Track?[] _places = [];

    /// <summary>Gives the packet the index and the clock of its stream in the original. False if it has none there.</summary>
    /// <exception cref="MediaException">The sound has changed, and a new connection could carry it.</exception>
    public bool TryFit(Packet packet)
    {
        if (packet.Contents is not { } contents || ReferenceEquals(contents, original)) return true;
        if (!ReferenceEquals(contents, _later)) Match(contents);
        NativePacket native = packet.Native;
        if (_places[native.StreamIndex] is not { } place) return false;
        native.Rescale(contents.Tracks[native.StreamIndex].TimeBase, place.TimeBase);
        native.StreamIndex = place.Index;
        return true;
    }

    private static bool AreAlike(Track first, Track second) =>
        first.Kind == second.Kind && first.Codec == second.Codec && first.Parameters.SampleRate == second.Parameters.SampleRate
        && first.Parameters.ExtraData.SequenceEqual(second.Parameters.ExtraData);

    private void Match(Contents later)
    {
        List<Track> free = [.. original.Tracks.Where(track => track != original.Video)];
        (_later, _places) = (later, new Track?[later.Tracks.Count]);
        foreach (Track track in later.Tracks.Where(track => track != later.Video))
        {
            _places[track.Index] = free.Find(place => AreAlike(place, track));
            if (_places[track.Index] is { } taken) free.Remove(taken);
            else if (track.IsAudio && !output.Options.NoAudio) ReportNewSound(track);
        }
    }

    private void ReportNewSound(Track track)
    {
        string change = $"The input now has {track}, which {output.Location.Name} was not opened with";
        if (output.Location.Url is not null) throw new MediaException($"{change}.");
        output.Options.Warn?.Invoke($"{change}, so it is left out; restart to keep it.");
    }
}
