using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>The owner of one of libav's objects.</summary>
internal abstract class NativeObject : SafeHandle
{
    protected NativeObject(nint address) : base(0, ownsHandle: true) => SetHandle(address);

    public override bool IsInvalid => handle == 0;

    public nint Address => IsClosed ? throw new ObjectDisposedException(GetType().Name) : handle;

    protected ref T Field<T>(string name) where T : unmanaged => ref Layout.Field<T>(Address, name);

    protected abstract void Free(nint address);

    protected sealed override bool ReleaseHandle()
    {
        Free(handle);
        return true;
    }
}
