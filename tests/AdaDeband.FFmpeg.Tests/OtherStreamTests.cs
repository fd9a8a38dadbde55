using System.Text;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class OtherStreamTests : MediaTest
{
    private const string Subtitles =
        "1\n00:00:00,100 --> 00:00:00,500\nHyvää päivää\n\n2\n00:00:00,600 --> 00:00:00,900\n<i>Bye</i>\n\n";

    private const string Chapters = ";FFMETADATA1\ntitle=A film\nmood=calm\n" +
        "[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=200\ntitle=One\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=200\nEND=1000\ntitle=Two\n";

    [Theory]
    [InlineData("out.mkv", "h264 aac subrip ttf png", "")]
    [InlineData("out.mp4", "h264 aac mov_text bin_data png", "stream 3 (attachment, ttf), the tag MOOD")]
    [InlineData("out.webm", "vp9 opus webvtt", "stream 3 (attachment, ttf), stream 4 (cover art, png)")]
    public void Streams_are_copied_or_converted_or_named_in_one_warning(string name, string codecs, string leftOut)
    {
        string path = Transcode(MakeFilm(), name);

        var output = Probed.File(path);
        Assert.Equal(codecs, string.Join(' ', output.Streams.Select(stream => stream["codec_name"])));
        Assert.Equal(leftOut, string.Concat(Warnings.Select(warning => warning.Split(": ")[1].TrimEnd('.'))));
        Assert.Equal(("fin", "swe"), (output.Of("audio")[0].Tag("language"), output.Of("subtitle")[0].Tag("language")));
        Assert.Equal(["One", "Two"], output.Chapters.Select(chapter => chapter.Tag("title")));
        Assert.Equal("A film", output.Format.Tag("title"));
        Assert.Matches(@"(?s)00:00:00,1\d\d --> 00:00:00,5\d\d\s+Hyvää päivää.*<i>Bye</i>", SubtitleText(path));
    }

    [Fact]
    public void Cover_art_subtitles_and_dispositions_survive_a_round_trip_through_MP4()
    {
        string path = Transcode(Transcode(MakeFilm(), "middle.mp4"), "out.mkv");
        var output = Probed.File(path);
        Assert.True(output.Of("video")[1].Is("attached_pic"));
        Assert.True(output.Of("subtitle")[0].Is("forced"));
        Assert.Equal(File.ReadAllBytes(Folder["cover.png"]),
            RealFFmpeg.Run("-i", path, "-map", "0:v:1", "-c", "copy", "-f", "rawvideo", "-"));
        Assert.Contains("Hyvää päivää", SubtitleText(path), StringComparison.Ordinal);
    }

    [Fact]
    public void MP4_keeps_a_tag_that_has_no_atom()
    {
        string output = Transcode(Make("in.mkv", $"{Picture} -metadata mood=calm -metadata title=Film"), "out.mp4");
        Assert.Equal(("calm", "Film"), (Probed.File(output).Format.Tag("mood"), Probed.File(output).Format.Tag("title")));
    }

    [Fact]
    public void An_excerpt_cuts_chapters_and_subtitles()
    {
        var excerpt = new FFmpegInputOptions { Start = TimeSpan.FromSeconds(0.3), Duration = TimeSpan.FromSeconds(0.25) };
        string path = Transcode(MakeFilm(), "out.mkv", reading: excerpt);
        Probed chapter = Assert.Single(Probed.File(path).Chapters);
        Assert.Equal(("Two", 0, 0.25), (chapter.Tag("title"), chapter.Number("start_time"), chapter.Number("end_time")));
        Assert.Matches(@"^1\s+00:00:00,000 --> 00:00:00,2\d\d\s+Hyvää päivää\s+$", SubtitleText(path));
    }

    [Fact]
    public void Streams_that_are_not_wanted_are_left_out_in_silence()
    {
        var options = new FFmpegOutputOptions { NoAudio = true, NoSubtitles = true, Options = Pairs("b:a=96k map_chapters=-1") };
        var output = Probed.File(Transcode(MakeFilm(), "out.mkv", options));
        Assert.Equal((0, 0, 0), (output.Of("audio").Length, output.Of("subtitle").Length, output.Chapters.Length));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Options_reach_the_streams_that_their_suffixes_name()
    {
        string input = Make("in.mkv", $"{PictureAndSound} -map 0 -map 1 -map 1 -c:a flac");
        var options = new FFmpegOutputOptions
        {
            AudioCodec = "ac3",
            Options = Pairs("b:a:0=96k b:a:1=128k ar=44100 ac=2 profile=main metadata:s:a:1=language=deu metadata=title=New"),
        };
        var output = Probed.File(Transcode(input, "out.mkv", options));
        Assert.Equal(
            [("96000", "44100", "2", null), ("128000", "44100", "2", "deu")],
            output.Of("audio").Select(
                audio => (audio["bit_rate"], audio["sample_rate"], audio["channels"], audio.Tag("language"))));
        Assert.Equal(("Main", "New"), (output.Video["profile"], output.Format.Tag("title")));
    }

    [Theory]
    [InlineData("-c:a ac3 -ac 6", "out.webm", "opus 6")]
    [InlineData("-c:a pcm_s16le -ar 22050", "out.webm", "opus 1")]
    [InlineData("-c:a flac -ac 2", "out.ts", "aac 2")]
    [InlineData("-c:a libopus", "out.mov", "aac 1")]
    public void Audio_that_the_container_cannot_hold_is_converted(string encoding, string name, string expected)
    {
        Probed audio = Probed.File(Transcode(Make("in.mkv", $"{PictureAndSound} {encoding}"), name)).Of("audio")[0];
        Assert.Equal(expected, $"{audio["codec_name"]} {audio["channels"]}");
    }

    [Fact]
    public void A_further_video_that_the_container_cannot_hold_is_converted()
    {
        string input = Make("in.mp4", $"{Picture} -map 0 -map 0 -s:v:1 48x32");
        string output = Transcode(input, "out.webm");
        Assert.Equal([("vp9", "96"), ("vp9", "48")],
            Probed.File(output).Streams.Select(stream => (stream["codec_name"], stream["width"])));
        Assert.Equal(Probed.Packets(output, "v:0").Select(packet => packet["pts"]),
            Probed.Packets(output, "v:1").Select(packet => packet["pts"]));
    }

    [Theory]
    [InlineData("out.flv", "h264 aac", "stream 1 (video, h264), stream 3 (audio, aac)")]
    [InlineData("out.mpg", "mpeg2video ac3 ac3", "stream 1 (video, h264)")]
    public void A_container_gets_no_more_streams_than_it_holds(string name, string codecs, string leftOut)
    {
        string input = Make("in.mp4", $"{PictureAndSound} -map 0 -map 0 -map 1 -map 1");
        string[] written = [.. Probed.File(Transcode(input, name)).Streams.Select(stream => stream["codec_name"]!)];

        // FLV has several audio streams from FFmpeg 8 on.
        Assert.Equal(codecs.Split(' ').Distinct().Order(), written.Distinct().Order());
        Assert.StartsWith(Assert.Single(Warnings).Split(": ")[1].TrimEnd('.'), leftOut, StringComparison.Ordinal);
        Assert.Equal(4, written.Length + Warnings[0].Split("stream ").Length - 1);
    }

    [Theory]
    [InlineData("matroska")]
    [InlineData("mp4")]
    public void A_broadcast_goes_down_a_pipe_with_its_sound(string format)
    {
        string input = Make("in.ts", $"{PictureAndSound} -c:a aac");
        using ChildProcess copier = new("sh", ["-c", "cat >out"], Folder.Root);
        using (var source = FFmpegSource.Open(input, cancellation: Cancellation))
        using (var sink = new FFmpegSink(copier.Input, new() { Format = format }, source))
            Pump(source, sink);
        copier.Finish().Expect();

        Assert.Equal(25, Probed.File(Folder["out"]).Frames.Length);
        Assert.Equal(RealFFmpeg.Run("-i", input, "-f", "u8", "-"), RealFFmpeg.Run("-i", Folder["out"], "-f", "u8", "-"));
    }

    [Fact]
    public void A_copy_that_cannot_work_is_refused()
    {
        string input = Make("in.mp4", PictureAndSound);
        var error = Assert.Throws<MediaOptionException>(() => Transcode(input, "out.webm", new() { AudioCodec = "copy" }));
        Assert.Contains("-c:a copy", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("out.mpg", "the tag title, the tag comment, the languages.")]
    [InlineData("out.ts", "it: the tag comment.")]
    [InlineData("out.avi", "it: the languages.")]
    public void Tags_that_find_no_place_are_named(string name, string lost)
    {
        Transcode(Make("in.mkv", $"{PictureAndSound} -metadata title=T -metadata comment=C -metadata:s:a language=fin"), name);
        Assert.EndsWith(lost, Assert.Single(Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("out.mkv")]
    [InlineData("out.mp4")]
    [InlineData("out.mov")]
    [InlineData("out.webm")]
    [InlineData("out.ts")]
    [InlineData("out.nut")]
    [InlineData("out.asf")]
    public void A_track_keeps_its_language_title_and_role_or_exactly_those_are_named(string name)
    {
        string input = Make(
            "in.mkv",
            $"{PictureAndSound} -map 0 -map 1 -map 1 -c:a aac -metadata:s:a:0 language=fre -metadata:s:a:0 title=Notes " +
            "-disposition:a:0 comment -metadata:s:a:1 language=swe -disposition:a:1 visual_impaired");

        string said = RealFFmpeg.Probe(Transcode(input, name), "-show_streams").ToString(), warned = string.Concat(Warnings);

        Assert.Matches("\"fr[ae]\"", said);
        Assert.NotEqual(said.Contains("\"swe\""), warned.Contains("the language swe"));
        Assert.NotEqual(said.Contains("Notes"), warned.Contains("titles"));
        Assert.All(
            ["comment", "visual_impaired"], role =>
                Assert.NotEqual(said.Contains($"\"{role}\": 1"), warned.Contains($"mark {role}")));
    }

    [Theory]
    [InlineData("", 25)]
    [InlineData("hls_list_size=2", 2)]
    [InlineData("hls_flags=delete_segments", 5)]
    public void A_playlist_lists_all_segments_unless_told_otherwise(string options, int listed)
    {
        string output = Transcode(Make("in.mkv", Picture), "out.m3u8", new() { Options = Pairs($"g=1 hls_time=0.04 {options}") });
        Assert.Equal(listed, File.ReadAllText(output).AsSpan().Count("#EXTINF"));
    }

    private static string SubtitleText(string path) => Encoding.UTF8.GetString(RealFFmpeg.Run("-i", path, "-f", "srt", "-"));

    private string MakeFilm()
    {
        File.WriteAllText(Folder["s.srt"], Subtitles);
        File.WriteAllText(Folder["c.txt"], Chapters);
        File.WriteAllText(Folder["font.ttf"], "a font");
        Make("cover.png", $"{Picture} -frames:v 1");
        return Make("in.mkv", $"{PictureAndSound} -i @s.srt -i @c.txt -map 0 -map 1 -map 2 -map_metadata 3 -c:a aac -c:s copy " +
            "-metadata:s:a language=fin -metadata:s:s language=swe -disposition:s forced " +
            "-attach @font.ttf -metadata:s:t:0 mimetype=application/x-truetype-font " +
            "-attach @cover.png -metadata:s:t:1 mimetype=image/png");
    }
}
