namespace AdaDeband.Streaming;

/// <summary>
/// Where frames go. One thread at a time calls <see cref="Start"/>, <see cref="Write"/> for each item in order, and
/// <see cref="Complete"/>. A sink that is disposed before it is complete leaves any earlier file of its name as it was.
/// </summary>
public interface IFrameSink : IDisposable
{
    /// <summary>Prepares for video of the depth that is wanted, and answers with what the sink needs.</summary>
    /// <exception cref="MediaException">The sink cannot take this video.</exception>
    SinkNeeds Start(VideoInfo video, CancellationToken cancellation);

    /// <summary>
    /// Writes an item, or ignores a packet that it has no place for. The sink owns the item, even if it throws.
    /// </summary>
    /// <exception cref="MediaException">The item cannot be written.</exception>
    void Write(MediaItem item, CancellationToken cancellation);

    /// <summary>Writes what is still buffered, and makes the output whole.</summary>
    /// <exception cref="MediaException">The output cannot be finished.</exception>
    void Complete(CancellationToken cancellation);
}
