using AdaDeband.Streaming;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>These measure the whole process, and so run alone.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(MemoryTests))]
public sealed class MemoryTests : MediaTest
{
    [Fact]
    public void Memory_is_level_between_1000_and_10000_frames_with_sound_converted()
    {
        Make("short.mkv", "-f lavfi -i testsrc2=s=96x64:r=100:d=1 -f lavfi -i sine=d=1:r=8000 -c:a pcm_s16le -pix_fmt yuv444p");
        string input = Make("in.mkv", "-stream_loop 100 -i @short.mkv -c copy");
        var options =
            new FFmpegOutputOptions { AudioCodec = "flac", PixelFormat = "yuv420p", Options = Pairs("preset=ultrafast") };
        using var source = FFmpegSource.Open(input, cancellation: Cancellation);
        using var sink = new FFmpegSink(Folder["out.mkv"], options, source);
        sink.Start(source.Info, Cancellation);

        var (early, _) = Pass(source, sink, 1000);
        var (late, allocated) = Pass(source, sink, 9000);

        // One leaked frame in ten would be 16 MB, and the smallest object for each frame 216 kB.
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Resident: {early >> 10} kB, then {late >> 10} kB; allocated: {allocated} B");
        Assert.InRange(late - early, long.MinValue, 6 << 20);
        Assert.InRange(allocated, 0, 20_000);
    }

    private static (long ResidentBytes, long AllocatedBytes) Pass(FFmpegSource source, FFmpegSink sink, int frames)
    {
        CancellationToken cancellation = Cancellation;
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (frames > 0)
        {
            MediaItem item = source.Read(cancellation)!;
            if (item is Frame) frames--;
            sink.Write(item, cancellation);
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        return (Environment.WorkingSet, allocated);
    }
}
