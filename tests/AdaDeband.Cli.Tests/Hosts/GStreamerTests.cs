using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class GStreamerTests : HostTest
{
    public GStreamerTests() => UseGStreamer();

    [Theory]
    [InlineData("yuv420p", "i420", "", "", null)]
    [InlineData("yuv420p10le", "i420-10le", "", "", null)]
    [InlineData("yuv420p", "i420 interlaced=true", "--planes yuv", "planes=yuv threads=2", null)]
    [InlineData("nv12", "nv12", "--planes yuv --seed 4", "planes=yuv seed=4", null)]
    [InlineData("nv12", "nv12", "--grain 1:16", "grain=1 grain-side=16", null)]
    [InlineData("nv12", "nv12", "--grain 0.68:16", "dither=grain grain-side=16", null)]
    [InlineData("nv12", "nv12", "--strength 0:auto", "strength=0 chroma-strength=auto", null)]
    [InlineData("nv12", "nv12", "", "chroma-strength=2 planes=y", null)]
    [InlineData("p010le", "p010-10le", "--planes yuv", "planes=yuv", null)]
    [InlineData("nv12", "nv12", "--depth 10", "! video/x-raw,format=P010_10LE", "p010le")]
    public void The_frames_are_those_of_the_command(string format, string parsed, string options, string element, string? output)
    {
        WriteBands(Planar(format), tags: parsed.Contains("interlaced") ? "setfield=tff" : "null");
        ProcessResult result = Shell(
            $"ffmpeg -v error -i bands.y4m -pix_fmt {format} -f rawvideo in.raw && gst-launch-1.0 -q filesrc location=in.raw ! " +
            $"rawvideoparse width=192 height=128 format={parsed} ! adadeband {element} ! fdsink | ffmpeg -v error -f rawvideo " +
            $"-s 192x128 -pix_fmt {output ?? format} -i - -pix_fmt {Planar(output ?? format)} -f rawvideo -");

        Assert.Equal(Expected(options), result.Expect().Output);

        static string Planar(string name) => name switch { "nv12" => "yuv420p", "p010le" => "yuv420p10le", _ => name };
    }

    [Theory]
    [InlineData("P010_10LE", "I420,I420_10LE", "I420_10LE")]
    [InlineData("I420_10LE", "NV12,P016_LE,P010_10LE", "P010_10LE")]
    [InlineData("I420_10LE", "NV12,P016_LE,I420_12LE", "I420_12LE")]
    [InlineData("P016_LE", "I420,I420_10LE,I420_12LE", "I420_12LE")]
    [InlineData("NV12", "P010_10LE,YV12", "YV12")]
    [InlineData("NV12", "I420,NV12", "NV12")]
    public void Of_the_formats_on_offer_it_takes_the_nearest_that_loses_least(string from, string offered, string taken) =>
        Assert.Matches(
            $@"fakesink0.GstPad:sink: caps = .*format=\(string\){taken},",
            Shell(
                $"gst-launch-1.0 -v videotestsrc num-buffers=1 ! video/x-raw,format={from} ! adadeband ! " +
                $"'video/x-raw,format={{{offered}}}' ! fakesink").Expect().Text);

    [Fact]
    public void A_side_without_grain_gets_a_warning() => Assert.Contains(
        "grain-side has no effect",
        Shell("gst-launch-1.0 videotestsrc num-buffers=1 ! adadeband grain-side=16 ! fakesink 2>&1").Expect().Text);

    [Theory]
    [InlineData("1:0:1:0", true)]
    [InlineData("1:0:5:0", false)]
    public void A_low_edge_stays_if_the_caps_say_linear_light(string colorimetry, bool stays)
    {
        byte[] strips = RealFFmpeg.Run("-f", "lavfi", "-i", DarkStrips, "-f", "rawvideo", "-");
        Folder.Write("in.raw", strips);
        ProcessResult result = Shell(
            "gst-launch-1.0 -q filesrc location=in.raw ! rawvideoparse width=320 height=64 format=gray16-le " +
            $"colorimetry={colorimetry} ! adadeband ! fdsink");

        Assert.Equal(stays, strips.SequenceEqual(result.Expect().Output));
    }

    [Fact]
    public void An_odd_size_gives_the_frames_of_the_command()
    {
        const int Width = 189, Height = 127, Stride = 192;
        WriteBands("yuv444p", $"{Width}x{Height}");
        byte[] padded = Shell(
            "ffmpeg -v error -i bands.y4m -f rawvideo in.raw && gst-launch-1.0 -q filesrc location=in.raw ! rawvideoparse " +
            $"width={Width} height={Height} format=y444 'plane-strides=<{Width},{Width},{Width}>' " +
            $"frame-size={3 * Width * Height} " +
            $"'plane-offsets=<0,{Width * Height},{2 * Width * Height}>' ! adadeband planes=yuv ! fdsink").Expect().Output;

        Assert.Equal(Expected("--planes yuv"), padded.Chunk(Stride).SelectMany(row => row[..Width]));
    }

    [Fact]
    public void It_follows_properties_and_caps_while_it_plays_and_passes_metadata_on() => Assert.Equal(
        "7 96x64 region debanded\n8 96x64 region same\n9 201x33 region debanded\n",
        Shell(
            "cc -Wall -Wextra -Werror \"$CHECKOUT/tests/native/drive_element.c\" -o drive " +
            "$(pkg-config --cflags --libs gstreamer-app-1.0 gstreamer-video-1.0) && ./drive").Expect().Text);

    [Theory]
    [InlineData("! adadeband method=best", "method takes one of")]
    [InlineData("! adadeband strength=9", "strength takes auto or a number from 0 to 4")]
    [InlineData("! adadeband planes=u", "planes takes one of y, yuv")]
    [InlineData("! adadeband chroma-strength=most", "chroma-strength takes auto or")]
    [InlineData("! adadeband encoder=x246", "encoder cannot be used")]
    [InlineData("! video/x-raw,format=RGB ! adadeband", "can't handle caps")]
    public void A_wrong_property_or_format_is_an_error_of_GStreamer(string elements, string cause)
    {
        ProcessResult result = Shell($"LC_ALL=C gst-launch-1.0 videotestsrc num-buffers=1 {elements} ! fakesink 2>&1");

        Assert.Contains(result.ExitCode, (int[])[1, 255]);
        Assert.Contains(cause, result.Text);
    }
}
