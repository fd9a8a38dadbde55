using System.Text.RegularExpressions;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>One generated file of each kind that a transcoder can get wrong.</summary>
public sealed class GeneratedFileTests : MediaTest
{
    private const string Hdr10 =
        "master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50):max-cll=1000,400";
    private const string Bt2020 =
        "-pix_fmt yuv420p10le -color_primaries bt2020 -colorspace bt2020nc -chroma_sample_location topleft";

    private static readonly Dictionary<string, string> Recipes = new()
    {
        ["late-anamorphic.mp4"] = $"{Picture} -vf setsar=1137/800:max=2000 -output_ts_offset 10",
        ["fragmented-444.mp4"] = $"{PictureAndSound} -pix_fmt yuv444p -movflags frag_keyframe+empty_moov",
        ["variable-full-range.mp4"] = $"{PictureAndSound} -vf setpts=PTS+gt(N\\,3)*7 -fps_mode vfr -pix_fmt yuvj420p " +
            "-colorspace smpte170m -color_primaries bt470bg -color_trc bt2020-12",
        ["tiny.mp4"] = $"{Picture} -vf scale=10:12 -pix_fmt yuvj444p",
        ["millisecond-clock.flv"] = $"{PictureAndSound} -r 30000/1001 -c:v libx264 -c:a aac",
        ["no-presentation-times.avi"] = $"{PictureAndSound} -c:v libx264 -c:a libmp3lame",
        ["interlaced.h264"] = $"{Picture} -vf setfield=tff -flags +ildct+ilme",
        ["hdr10.mp4"] = $"{PictureAndSound} -c:v libx265 {Bt2020} -color_trc smpte2084 -x265-params log-level=none:{Hdr10}",
        ["hlg.mkv"] = $"{Picture} -c:v libvpx-vp9 -cpu-used 8 {Bt2020} -color_trc arib-std-b67",
        ["surround.webm"] = $"{PictureAndSound} -c:v libvpx -c:a libvorbis -ac 6",
        ["odd-size.webm"] = $"{Picture} -vf scale=81:61,setsar=1 -c:v libvpx-vp9 -cpu-used 8",
        ["start-offset.ts"] = $"{PictureAndSound} -bf 2",
        ["broadcast.ts"] = $"{PictureAndSound} -c:v libx264 -c:a aac",
        ["program-stream.mpg"] = $"{PictureAndSound} -c:v mpeg2video",
        ["opus.webm"] = $"{PictureAndSound} -cpu-used 8",
        ["mpeg4.mp4"] = $"{Picture} -c:v mpeg4 -bf 2",
        ["prores-timecode.mov"] = $"{PictureAndSound} -c:v prores -c:a pcm_s16le -vf setsar=16/15 -timecode 01:00:00:00",
        ["two-of-each.mp4"] =
            $"{PictureAndSound} -map 1 -map 0 -map 0 -map 1 -metadata:s:a:1 language=fin -metadata title=Päivä",
    };

    public static TheoryData<string> Kinds => [.. Recipes.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Nothing_is_lost(string name) => AssertKeptInMp4AndMatroska(Make(name, Recipes[name]));

    [Fact]
    public void An_edit_list_and_a_rotation_are_followed()
    {
        Make("whole.mp4", PictureAndSound);
        string input = Make("in.mp4", "-ss 0.3 -i @whole.mp4 -c copy -metadata:s:v rotate=90");
        if (Probed.File(input).Video.SideData("Display Matrix") is null)
            Make("in.mp4", "-display_rotation 90 -ss 0.3 -i @whole.mp4 -c copy");
        Assert.NotNull(Probed.File(input).Video.SideData("Display Matrix"));
        AssertKeptInMp4AndMatroska(input);
    }

    [Theory]
    [InlineData("libx264", 25)]
    [InlineData("ffv1", 0)]
    public void Closed_captions_are_kept_or_warned_of(string encoder, int framesWithCaptions)
    {
        // After each access unit delimiter goes an SEI message of registered user data with one pair of CEA-608 bytes.
        string plain = Convert.ToHexString(File.ReadAllBytes(Make("plain.h264", $"{Picture} -bf 0 -aud 1")));
        string captioned = Regex.Replace(plain, "0000000109..", "${0}00000106040EB500314741393403C1FFFC942CFF80");
        string input = Folder.Write("in.h264", Convert.FromHexString(captioned));
        string output = Transcode(input, "out.mkv", new() { VideoCodec = encoder });
        Assert.Equal(
            framesWithCaptions, Probed.File(output).Frames.Count(frame => frame.SideData("Closed Captions") is not null));
        Assert.Equal(
            framesWithCaptions == 0 ? 1 : 0, Warnings.Count(warning => warning.Contains("captions", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_change_of_size_and_format_is_scaled_to_the_first()
    {
        byte[] first = File.ReadAllBytes(Make("a.h264", Picture));
        byte[] second = File.ReadAllBytes(Make("b.h264", "-f lavfi -i color=0x808080:s=160x90:r=25:d=1 -pix_fmt yuv444p10le"));
        string output = Transcode(Folder.Write("in.h264", [.. first, .. second]), "out.mkv", new() { VideoCodec = "ffv1" });

        byte[] samples = SamplesByFFmpeg(output);
        Assert.Equal(50 * 96 * 64 * 3 / 2, samples.Length);
        Assert.All(samples[^(96 * 64 * 3 / 2)..], sample => Assert.InRange(sample, 125, 129));
        Assert.Matches("^The size.*160x90.*\nThe pixel format.*yuv444p10le.*\nThe pixel aspect.*$", string.Join('\n', Warnings));
    }

    [Theory]
    [InlineData("rgb24", "out.mp4", "yuv444p")]
    [InlineData("rgba", "out.mov", "yuva444p12le")]
    [InlineData("pal8", "out.mkv", "yuv444p")]
    public void Rgb_keeps_its_colours(string stored, string name, string written)
    {
        string input =
            Make("in.mkv", $"-f lavfi -i color=0xB62455:s=64x64:d=0.2,format=rgb24 -sws_dither none -c:v png -pix_fmt {stored}");
        string output = Transcode(input, name);
        Assert.Equal(written, Probed.File(output).Video["pix_fmt"]);
        var (before, after) = (SamplesByFFmpeg(input, "-pix_fmt rgb24"), SamplesByFFmpeg(output, "-pix_fmt rgb24"));
        Assert.InRange(before.Zip(after, (a, b) => Math.Abs(a - b)).Average(), 0, 3);
    }

    [Fact]
    public void Alpha_is_kept_in_WebM_and_warned_of_in_MP4()
    {
        string input = Make("in.webm", "-f lavfi -i color=red@0.5:s=64x64:d=0.2,format=yuva420p -c:v libvpx-vp9");
        using (var again = FFmpegSource.Open(Transcode(input, "out.webm"), cancellation: Cancellation))
        using (var frame = (Frame)again.Read(Cancellation)!)
            Assert.InRange(frame.GetPlane(3)[10, 10], 125, 130);
        Assert.Empty(Warnings);

        Transcode(input, "out.mp4");
        Assert.Contains("Transparency", Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_odd_size_gets_an_encoder_that_takes_it_or_the_option_that_would()
    {
        string input = Make("in.webm", Recipes["odd-size.webm"]);
        Transcode(input, "out.mp4");
        Assert.Equal("libvpx-vp9 crf 20, yuv420p", Description);
        Transcode(input, "out.mp4", new() { Options = Pairs("preset=fast") });
        Assert.Equal("libx264 crf 18, yuv444p", Description);
        var error = Assert.Throws<MediaException>(() => Transcode(input, "out.mp4", new() { VideoCodec = "libx264" }));
        Assert.Matches("not divisible by 2.*-pix_fmt yuv444p", error.Message);
    }

    [Theory]
    [InlineData("a b:c%d.mkv", "file:x 100%03d.mp4")]
    [InlineData("-видео 動画.mkv", "http:z.mkv")]
    public void Names_are_just_names(string input, string output)
    {
        Transcode(Make(input, Picture), output);
        Assert.Equal(new[] { input, output }.Order(), Folder.Names);
        Assert.Equal(25, RealFFmpeg.Probe(Folder[output], "-show_packets").GetProperty("packets").GetArrayLength());
    }
}
