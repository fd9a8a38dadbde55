using System.Globalization;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>Compares an output with its input, by all that ffprobe sees of both.</summary>
public static class Fidelity
{
    private const double Tolerance = 0.002;

    private static readonly string[] PictureEntries =
        ["color_range", "color_primaries", "color_transfer", "color_space", "chroma_location", "interlaced_frame",
            "top_field_first"];

    public static void AssertKept(Probed input, Probed output, IReadOnlyList<string> warnings)
    {
        AssertTimes(input, output);
        AssertPictures(input, output, warnings);
        AssertStreams(input, output, warnings);
        foreach (var (before, after) in input.Of("audio").Zip(output.Of("audio")))
        {
            // MP4 has one name for MP2 and MP3.
            bool isCopy = before["codec_name"]!.Replace('2', '3') == after["codec_name"]!.Replace('2', '3');
            AssertAudio(input.PacketsOf(before), output.PacketsOf(after), Shift(input, output), isCopy);
        }

        Assert.Equal(
            input.Chapters.Select(chapter => chapter.Tag("title")), output.Chapters.Select(chapter => chapter.Tag("title")));
        foreach (var (before, after) in input.Chapters.Zip(output.Chapters))
            Assert.Equal(before.Number("start_time")!.Value, after.Number("start_time")!.Value, Tolerance);
        foreach (string tag in (string[])["title", "artist", "comment", "com.android.version"])
            Assert.Equal(input.Format.Tag(tag), output.Format.Tag(tag));
        Assert.Equal(input.Format.Tag("creation_time")?[..10], output.Format.Tag("creation_time")?[..10]);
    }

    /// <summary>How much later the output's video starts than the input's.</summary>
    private static double Shift(Probed input, Probed output) => output.FrameTimes[0]!.Value - (input.FrameTimes[0] ?? 0);

    private static void AssertTimes(Probed input, Probed output)
    {
        var (before, after) = (input.FrameTimes, output.FrameTimes);
        Assert.Equal(before.Length, after.Length);
        Assert.All(after.Zip(after[1..]), pair => Assert.True(pair.First < pair.Second, $"{pair} does not rise."));

        // Repeated times are rebuilt.
        double shift = Shift(input, output);
        for (int i = 0; i < before.Length && (i == 0 || before[i] != before[i - 1]); i++)
        {
            if (before[i] is { } time) Assert.Equal(time + shift, after[i]!.Value, Tolerance);
        }
    }

    private static void AssertPictures(Probed input, Probed output, IReadOnlyList<string> warnings)
    {
        var (before, after) = (input.Frames[0], output.Frames[0]);
        Assert.Equal(ShownSize(input), ShownSize(output));
        foreach (string entry in PictureEntries.Where(entry => before[entry] is not null))
        {
            // A stream that states no range is limited.
            string? kept = after[entry] ?? output.Video[entry] ?? (entry == "color_range" ? "tv" : null);
            Assert.Equal((entry, before[entry]), (entry, kept));
        }

        Assert.Equal(input.Video["sample_aspect_ratio"] ?? "1:1", output.Video["sample_aspect_ratio"] ?? "1:1");
        Assert.Contains(Clockwise(output.Video), (double[])[Clockwise(input.Video), 0]);
        Assert.Equal(input.Frames.Count(HasCaptions), output.Frames.Count(HasCaptions));
        foreach (string entry in (string[])["red_x", "blue_y", "white_point_x", "min_luminance", "max_luminance"])
            Assert.Equal(Ratio(before.SideData("Mastering")?[entry]), Ratio(after.SideData("Mastering")?[entry]), 1e-4);
        foreach (string entry in (string[])["max_content", "max_average"])
            Assert.Equal(before.SideData("Content light")?[entry] ?? "0", after.SideData("Content light")?[entry] ?? "0");
        Assert.Equal(
            input.Frames.Any(frame => (frame.SideData("HDR10+") ?? frame.SideData("Dolby Vision")) is not null),
            warnings.Any(warning => warning.StartsWith("Dynamic HDR", StringComparison.Ordinal)));

        static bool HasCaptions(Probed frame) => frame.SideData("Closed Captions") is not null;
    }

    private static void AssertStreams(Probed input, Probed output, IReadOnlyList<string> warnings)
    {
        foreach (string kind in (string[])["video", "audio", "subtitle"])
        {
            Assert.Equal(input.Of(kind).Select(Language), output.Of(kind).Select(Language));
            Assert.Equal(
                input.Of(kind).Select(stream => stream.Is("forced")), output.Of(kind).Select(stream => stream.Is("forced")));
            Assert.All(
                input.Of(kind).Zip(output.Of(kind)), pair => Assert.True(!pair.First.Is("default") || pair.Second.Is("default")));
        }

        bool hasForeignData = input.Of("data").Any(stream => stream["codec_tag_string"] is not ("text" or "tmcd"));
        Assert.Equal(hasForeignData ? 1 : 0, warnings.Count(warning => warning.StartsWith("Left out", StringComparison.Ordinal)));

        static string Language(Probed stream) => stream.Tag("language") ?? "und";
    }

    private static void AssertAudio(Probed[] before, Probed[] after, double videoShift, bool isCopy)
    {
        if (isCopy)
        {
            // What an edit list hides may be left out.
            int hidden = before.Count(packet => packet["flags"]!.Contains('D'));
            Assert.InRange(after.Length, before.Length - hidden, before.Length);
            int middle = after.Length / 2;
            Assert.Equal(
                before[^middle].Number("pts_time")!.Value + videoShift, after[^middle].Number("pts_time")!.Value, Tolerance);
            return;
        }

        // Converted sound has other packets, and an encoder's warm-up before it.
        Assert.Equal(before[0].Number("pts_time")!.Value + videoShift, after[0].Number("pts_time")!.Value, 0.03);
        Assert.Equal(before[^1].Number("pts_time")!.Value + videoShift, after[^1].Number("pts_time")!.Value, 0.05);
    }

    // Pixels are turned where the output cannot state a rotation.
    private static (string?, string?) ShownSize(Probed file) => Clockwise(file.Video) % 180 == 0
        ? (file.Frames[0]["width"], file.Frames[0]["height"])
        : (file.Frames[0]["height"], file.Frames[0]["width"]);

    private static double Clockwise(Probed stream) => stream.SideData("Display Matrix")?.Number("rotation") is { } anticlockwise
        ? (360 - anticlockwise) % 360
        : double.Parse(stream.Tag("rotate") ?? "0", CultureInfo.InvariantCulture);

    private static double Ratio(string? text) => text?.Split('/') is [var above, var below]
        ? double.Parse(above, CultureInfo.InvariantCulture) / double.Parse(below, CultureInfo.InvariantCulture)
        : 0;
}
