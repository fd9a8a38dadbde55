using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

public sealed class InstallationTests : MediaTest
{
    [Fact]
    public void There_is_a_table_for_each_of_FFmpeg_5_to_9() =>
        Assert.Equal([63, 62, 61, 60, 59], Layout.Embedded.Select(layout => layout.VersionOf("avcodec").Major));

    [Fact]
    public void The_libraries_tell_their_version_place_and_codecs()
    {
        Assert.Matches(@"\d", FFmpegLibraries.Version);
        Assert.NotEmpty(Directory.GetFiles(FFmpegLibraries.Location, "*avcodec*"));
        Assert.Contains("vp9", FFmpegLibraries.VideoDecoders);
        Assert.Contains("libx264", FFmpegLibraries.VideoEncoders);
        Assert.DoesNotContain("aac", FFmpegLibraries.VideoEncoders);
    }

    [Fact]
    public void A_chosen_folder_is_used() =>
        Assert.Equal(FFmpegLibraries.Location, Installation.Find([.. Layout.Embedded], FFmpegLibraries.Location).Folder);

    [Fact]
    public void A_folder_without_FFmpeg_is_refused_with_the_remedy()
    {
        var error = Assert.Throws<MediaException>(() => Installation.Find([.. Layout.Embedded], Folder.Root));
        Assert.Matches("not found.*ADADEBAND_FFMPEG.*yuv4mpegpipe", error.Message);
    }

    [Fact]
    public void A_library_that_is_missing_or_cannot_be_loaded_is_named()
    {
        string NameOf(string library) => LibraryPlaces.FileName(library, Installation.Current.Layout.VersionOf(library).Major);
        string Failure() => Assert.Throws<MediaException>(() => Installation.Find([.. Layout.Embedded], Folder.Root)).Message;

        Folder.Write(NameOf("avcodec"), "half a download"u8);
        Assert.Contains($"{NameOf("avutil")} is missing", Failure());
        Folder.Write(NameOf("avutil"), "half a download"u8);
        Assert.Contains($"{NameOf("avutil")}: file too short", Failure());
    }

    [Fact]
    public void A_version_without_a_table_is_refused_and_never_guessed()
    {
        Version inUse = Installation.Current.Layout.VersionOf("avcodec");
        Layout[] others = [.. Layout.Embedded.Where(layout => layout.VersionOf("avcodec") != inUse)];
        var error = Assert.Throws<MediaException>(() => Installation.Find(others, FFmpegLibraries.Location));
        Assert.Matches("no layout table.*yuv4mpegpipe.*native/probe", error.Message);
    }

    [Fact]
    public void A_release_older_than_its_table_is_refused()
    {
        var later = new Layout(new StringReader(string.Join('\n', Installation.Current.Layout.Entries.Select(
            entry => $"{entry.Key} {(entry.Key == "LIBAVUTIL_VERSION_MINOR" ? 255 : entry.Value.Value)}"))));
        var error = Assert.Throws<MediaException>(() => Installation.Find([later], FFmpegLibraries.Location));
        Assert.Contains("no layout table", error.Message);
    }

    [Fact]
    public void A_table_of_format_1_gains_all_that_does_not_depend_on_the_version()
    {
        Layout[] current = [.. Layout.Embedded];
        using StreamReader stored = File.OpenText($"{Checkout.Root}/tests/AdaDeband.FFmpeg.Tests/Stored/layout-format-1.txt");
        Layout migrated = new Layout(stored).Migrated(current);
        Layout fresh = current.Single(table => table.VersionOf("avcodec").Major == 63);

        Assert.Empty(migrated.Entries.Except(fresh.Entries));
        Assert.Equal(
            ["LAYOUT_FORMAT", "AVFormatContext.io_open", "AVFormatContext.opaque"],
            fresh.Entries.Keys.Except(migrated.Entries.Keys));
    }

    [Fact]
    public void On_Windows_a_shorter_long_moves_the_flag_for_seeking_once() => Assert.All(
        Layout.Embedded, layout => Assert.Equal(136, layout.ForLongOf(4).ForLongOf(4).Entries["AVIOContext.seekable"].Value));
}
