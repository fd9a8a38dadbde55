namespace AdaDeband.Streaming;

/// <summary>
/// What travels from a source to a sink: a <see cref="Frame"/>, or a packet of another stream that passes the filter by.
/// An item has one owner at a time, who hands it on or disposes it. Disposing returns it to its pool.
/// </summary>
public abstract class MediaItem : IDisposable
{
    /// <summary>Gives the item back. It must not be used afterwards.</summary>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// Moves a packet later in time. A live stage does so after its source has reconnected, and moves the frames itself.
    /// </summary>
    protected internal virtual void Postpone(TimeSpan delay)
    {
    }

    /// <summary>Returns the item's memory to where it came from. It may be called on any thread.</summary>
    protected abstract void Release();
}
