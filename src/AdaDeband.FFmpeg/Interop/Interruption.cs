using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>Carries the token of the call under way to libav, which polls it while it waits for a network.</summary>
internal sealed unsafe class Interruption : IDisposable
{
    private WeakGCHandle<Interruption> _self;

    public Interruption() => _self = new(this);

    public CancellationToken Token { get; set; }

    /// <summary>An AVIOInterruptCB, which is the same pair of pointers in every version.</summary>
    public AVIOInterruptCB Callback => new()
    {
        callback = new() { Pointer = (nint)(delegate* unmanaged<nint, int>)&IsRequested },
        opaque = (void*)WeakGCHandle<Interruption>.ToIntPtr(_self),
    };

    public void Dispose() => _self.Dispose();

    [UnmanagedCallersOnly]
    private static int IsRequested(nint self) =>
        !WeakGCHandle<Interruption>.FromIntPtr(self).TryGetTarget(out var target) || target.Token.IsCancellationRequested ? 1 : 0;
}
