namespace AdaDeband.Native;

/// <summary>Workers with their scratch memory, between the calls that borrow them. Any thread may use it.</summary>
internal sealed class Idle<T>
    where T : class
{
    private readonly Stack<T> _workers = new();

    /// <summary>Null if all are busy.</summary>
    public T? Take()
    {
        lock (_workers) return _workers.TryPop(out T? worker) ? worker : null;
    }

    public void Return(T worker)
    {
        lock (_workers) _workers.Push(worker);
    }
}
