namespace AdaDeband.FFmpeg;

/// <summary>Metadata, in order. As in libav, the case of a key does not matter.</summary>
internal sealed class Tags(IEnumerable<KeyValuePair<string, string>> entries)
    : OrderedDictionary<string, string>(entries, StringComparer.OrdinalIgnoreCase)
{
    public Tags() : this([])
    {
    }

    public Tags Without(Func<string, bool> isDropped) => new(this.Where(tag => !isDropped(tag.Key.ToLowerInvariant())));
}
