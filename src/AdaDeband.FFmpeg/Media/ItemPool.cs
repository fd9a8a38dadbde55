namespace AdaDeband.FFmpeg;

/// <summary>
/// Lends items, each of which keeps a native object for good. Items may come back on any thread, even after the end.
/// </summary>
internal sealed class ItemPool<T>(Func<ItemPool<T>, T> create, Func<T, NativeObject> nativeOf) : IDisposable
{
    private readonly Stack<T> _idle = new();
    private readonly Lock _gate = new();
    private bool _isDisposed;

    public int Outstanding { get; private set; }

    public T Rent()
    {
        lock (_gate)
        {
            Outstanding++;
            return _idle.TryPop(out T? item) ? item : create(this);
        }
    }

    public void Return(T item)
    {
        lock (_gate)
        {
            Outstanding--;
            if (_isDisposed) nativeOf(item).Dispose();
            else _idle.Push(item);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            while (_idle.TryPop(out T? item)) nativeOf(item).Dispose();
        }
    }
}
