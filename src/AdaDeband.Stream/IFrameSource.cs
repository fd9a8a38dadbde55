namespace AdaDeband.Streaming;

/// <summary>Where frames come from. One thread at a time reads a source.</summary>
public interface IFrameSource : IDisposable
{
    /// <summary>The video that will be read.</summary>
    VideoInfo Info { get; }

    /// <summary>Blocks until the next frame or packet is there, and hands it to the caller. Null marks the end.</summary>
    /// <exception cref="DamagedInputException">The input was damaged, and all that could be read has been returned.</exception>
    /// <exception cref="MediaException">The input cannot be read.</exception>
    MediaItem? Read(CancellationToken cancellation);
}
