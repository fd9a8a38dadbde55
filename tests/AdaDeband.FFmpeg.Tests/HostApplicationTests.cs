using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using FFmpeg.AutoGen;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>An application may use the same libav for ends of its own. These tests set the log, which all others share.</summary>
[Collection(typeof(HostApplicationTests))]
[CollectionDefinition(DisableParallelization = true)]
public sealed class HostApplicationTests : MediaTest
{
    private readonly ConcurrentQueue<string> _log = new();

    [Fact]
    public void Damage_in_a_decoder_of_its_own_writes_nothing_through_its_pointer()
    {
        int[] ownData = GC.AllocateArray<int>(1, pinned: true);
        DecodeDamaged(Marshal.UnsafeAddrOfPinnedArrayElement(ownData, 0));

        Assert.Contains(_log, line => line.StartsWith("concealing", StringComparison.Ordinal));
        Assert.Equal(0, ownData[0]);
    }

    [Fact]
    public void It_can_keep_its_own_log()
    {
        // To a second copy of the assembly, this one is an application whose callback was there first.
        Installation.Require();
        Type second = new AssemblyLoadContext(null).LoadFromAssemblyPath(typeof(FFmpegLibraries).Assembly.Location)
            .GetType(typeof(FFmpegLibraries).FullName!)!;
        PropertyInfo takesOver = second.GetProperty(nameof(FFmpegLibraries.TakesOverLog))!;
        takesOver.SetValue(null, false);
        Assert.Equal(FFmpegLibraries.Version, second.GetProperty(nameof(FFmpegLibraries.Version))!.GetValue(null));
        DecodeDamaged(0);

        Assert.NotEmpty(_log);
    }

    [Fact]
    public void To_ask_for_that_too_late_is_an_error()
    {
        Installation.Require();

        Assert.Throws<InvalidOperationException>(() => FFmpegLibraries.TakesOverLog = false);
    }

    /// <summary>Decodes a picture that is cut short, as an application would.</summary>
    private unsafe void DecodeDamaged(nint opaque)
    {
        byte[] picture = File.ReadAllBytes(Make("in.h264", "-f lavfi -i testsrc2=s=320x240 -frames:v 1 -profile:v baseline"));
        Installation.Require();
        AVCodecContext* decoder = ffmpeg.avcodec_alloc_context3(ffmpeg.avcodec_find_decoder_by_name("h264"));
        AVPacket* packet = ffmpeg.av_packet_alloc();
        FFmpegLibraries.SetLog(FFmpegLogLevel.Info, (_, line) => _log.Enqueue(line));
        try
        {
            Layout.Field<nint>((nint)decoder, "AVCodecContext.opaque") = opaque;
            Assert.Equal(0, ffmpeg.avcodec_open2(decoder, null, null));
            Assert.Equal(0, ffmpeg.av_new_packet(packet, picture.Length / 2));
            Marshal.Copy(picture, 0, Layout.Field<nint>((nint)packet, "AVPacket.data"), picture.Length / 2);
            Assert.Equal(0, ffmpeg.avcodec_send_packet(decoder, packet));
        }
        finally
        {
            FFmpegLibraries.SetLog(FFmpegLogLevel.Quiet, (_, _) => { });
            ffmpeg.av_packet_free(&packet);
            ffmpeg.avcodec_free_context(&decoder);
        }
    }
}
