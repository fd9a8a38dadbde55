using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class NameTests : CommandTest
{
    [Theory]
    [InlineData("-frames:v 1 a%20dog.png", "a%20dog.png")]
    [InlineData("-frames:v 1 100%done.png", "100%done.png")]
    [InlineData("-frames:v 1 f%02d.png", "f01.png")]
    [InlineData("-frames:v 2 a%20dog%d.png", "a%20dog1.png a%20dog2.png")]
    [InlineData("a%20dog.m3u8", "a%20dog.m3u8 a_20dog0.ts")]
    public void A_percent_sign_is_a_number_only_where_one_is_meant(string output, string names)
    {
        Shell($"mkdir 5%d; cd 5%d; adadeband -i ../in.y4m {output}").Expect();

        Assert.Equal(names.Split(' '), Directory.GetFiles(Folder["5%d"]).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Many_pictures_are_refused_one_name_and_leave_it_as_it_was()
    {
        Folder.Write("a%20dog.png", "old"u8);

        AssertRefused(Run("-y in.y4m a%20dog.png"), 1, "-frames:v 1");
        Assert.Equal(["a%20dog.png", "in.y4m"], Folder.Names);
        Assert.Equal("old", File.ReadAllText(Folder["a%20dog.png"]));
    }

    [Fact]
    public void Names_and_tags_need_not_be_UTF_8()
    {
        ProcessResult result = Shell("""
            e=$'\xe9'; trap 'cd ..; rm -r d$e' EXIT; mkdir d$e; cd d$e; set -e
            adadeband -v error ../in.y4m -metadata title=t$e a$e.mkv
            adadeband -v error --segment 1/1 a$e.mkv p$e.mkv
            adadeband join b$e.mp4 p$e.mkv
            adadeband -v error b$e.mp4 f$e%d.png
            adadeband -v error f$e%d.png c$e.y4m
            [[ -s c$e.y4m && $(ffprobe b$e.mp4 2>&1 | LC_ALL=C grep -c "title .*t$e") == 1 ]]
            adadeband a$e.mkv c$e.y4m
            """);

        Assert.Contains(@"'c\xE9.y4m' already exists", result.Expect(1).Error);
    }

    [Fact]
    public void An_advisory_lock_stops_nothing() =>
        Shell("touch out.y4m; flock in.y4m flock out.y4m \"$ADADEBAND\" -y in.y4m out.y4m && test -s out.y4m").Expect();

    [Fact]
    public void A_muxer_sees_the_name_that_its_file_will_have()
    {
        Run("in.y4m out.m2ts").Expect();
        Run("in.y4m -movflags +faststart out.mp4").Expect();

        Assert.All(File.ReadAllBytes(Folder["out.m2ts"]).Chunk(192), packet => Assert.Equal(0x47, packet[4]));
        Assert.InRange(File.ReadAllBytes(Folder["out.mp4"]).AsSpan().IndexOf("moov"u8), 1, 100);
    }

    [Theory]
    [InlineData("a b: 100%d 日本語 [red]'$(x).mkv")]
    [InlineData("concat:@a|b%03d.y4m")]
    public void Odd_names_are_just_names(string name)
    {
        Run(["in.y4m", name]).Expect();

        Assert.Equal(10, NumbersOf(Run([name, "-"]).Expect().Output).Length);
    }

    [Fact]
    public void A_name_cannot_forge_a_line_or_steer_the_terminal() =>
        AssertRefused(Run(["a\nb\u001b[2J", "-"]), 1, "'a b?[2J': there is no such file");
}
