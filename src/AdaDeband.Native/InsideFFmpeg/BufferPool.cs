namespace AdaDeband.Native;

/// <summary>An AVBufferPool. An encoder may keep a frame for as long as it likes, and even after the pool is disposed.</summary>
internal sealed unsafe class BufferPool : IDisposable
{
    private readonly delegate* unmanaged<nint, nint> _get =
        (delegate* unmanaged<nint, nint>)Layout.Function("avutil", "av_buffer_pool_get");

    private nint _pool, _sizeInBytes;

    /// <summary>An AVBufferRef.</summary>
    public nint Rent(nint sizeInBytes)
    {
        if (_pool == 0 || sizeInBytes != _sizeInBytes)
        {
            Dispose();
            var create = (delegate* unmanaged<nint, nint, nint>)Layout.Function("avutil", "av_buffer_pool_init");
            (_pool, _sizeInBytes) = (create(sizeInBytes, Layout.Function("avutil", "av_buffer_allocz")), sizeInBytes);
        }

        return _pool != 0 && _get(_pool) is not 0 and var buffer ? buffer : throw new InsufficientMemoryException();
    }

    public void Dispose()
    {
        nint pool = _pool;
        _pool = 0;
        ((delegate* unmanaged<nint*, void>)Layout.Function("avutil", "av_buffer_pool_uninit"))(&pool);
    }
}
