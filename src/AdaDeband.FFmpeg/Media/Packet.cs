namespace AdaDeband.FFmpeg;

/// <summary>A packet of an input, with times in its stream's time base.</summary>
internal sealed class Packet(ItemPool<Packet> pool) : MediaItem
{
    private bool _isLent;

    public NativePacket Native { get; } = new();

    /// <summary>The streams of the input that it came from, once it has left the source.</summary>
    public Contents? Contents { get; set; }

    public static Packet Rent(ItemPool<Packet> pool)
    {
        Packet packet = pool.Rent();
        packet._isLent = true;
        return packet;
    }

    protected internal override void Postpone(TimeSpan delay) =>
        Native.Shift(
            Libav.Rescale(Libav.ToMicroseconds(delay), Libav.Microseconds, Contents!.Tracks[Native.StreamIndex].TimeBase));

    protected override void Release()
    {
        if (!Interlocked.Exchange(ref _isLent, false)) return;
        Native.Clear();
        pool.Return(this);
    }
}
