namespace AdaDeband.Streaming;

/// <summary>Gives the blocking calls on one connection a token that is cancelled when one of them takes too long.</summary>
/// <param name="limit">The time for each call, or null for no limit.</param>
/// <param name="cancellation">Cancels the calls too.</param>
internal sealed class StallGuard(TimeSpan? limit, CancellationToken cancellation) : IDisposable
{
    private readonly CancellationTokenSource _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

    public bool HasStalled => _source.IsCancellationRequested && !cancellation.IsCancellationRequested;

    /// <summary>Starts the clock for a call.</summary>
    public CancellationToken Begin()
    {
        if (limit is not null) _source.CancelAfter(limit.Value);
        return _source.Token;
    }

    public void End() => _source.CancelAfter(Timeout.InfiniteTimeSpan);

    public void Dispose() => _source.Dispose();
}
