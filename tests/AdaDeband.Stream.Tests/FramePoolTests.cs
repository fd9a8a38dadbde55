using System.Runtime.InteropServices;

namespace AdaDeband.Streaming.Tests;

public sealed class FramePoolTests
{
    [Fact]
    public void A_frame_is_reused_in_any_format()
    {
        var pool = new FramePool(alignRows: true);
        PooledFrame first = pool.Rent(new(3, 3));
        first.Timestamp = 7;
        first.Dispose();

        using PooledFrame second = pool.Rent(new(101, 51, ChromaLayout.Yuv422, 10, HasAlpha: true));

        Assert.Same(first, second);
        Assert.Equal((0, 1), (second.Timestamp, pool.Outstanding));
        Assert.Equal(
            (256, 128, 51), (second.GetPlane(3).StrideInBytes, second.GetPlane(2).StrideInBytes, second.GetPlane(2).Width));
    }

    [Theory]
    [InlineData(ChromaLayout.Grey)]
    [InlineData(ChromaLayout.Yuv420)]
    public void An_encoder_may_read_32_rows_past_the_last_plane(ChromaLayout chroma)
    {
        using PooledFrame frame = new FramePool(alignRows: true).Rent(new(1000, 9, chroma, 10));

        Assert.True(MemoryMarshal.TryGetArray<byte>(frame.Bytes, out ArraySegment<byte> used));
        Assert.InRange(used.Array!.Length - used.Offset - used.Count, 32 * frame.GetPlane(0).StrideInBytes, int.MaxValue);
    }

    [Fact]
    public void A_frame_goes_back_once_and_takes_its_origin_along()
    {
        var pool = new FramePool();
        PooledFrame frame = pool.Rent(new(4, 4), pool.Rent(new(4, 4)));

        frame.Dispose();
        frame.Dispose();

        Assert.Equal(0, pool.Outstanding);
        Assert.Throws<ObjectDisposedException>(() => frame.GetPlane(0));
    }
}
