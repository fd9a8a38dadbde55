using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>How <c>adadeband ffmpeg</c> finds ffmpeg and becomes it.</summary>
public sealed class InsideFFmpegProcessTests : HostTest
{
    private const string Endless = "ffmpeg -re -stream_loop -1 -i in.y4m -f null -";

    [Theory]
    [InlineData("-version")]
    [InlineData("-hide_banner -encoders")]
    [InlineData("-i in.y4m")]
    [InlineData("-v error -i in.y4m -c copy -f framemd5 -")]
    [InlineData("-hide_banner -no_such_option")]
    [InlineData("-v error -i $'caf\\xe9.y4m'")]
    public void Queries_copies_and_failures_are_as_without_us(string arguments)
    {
        ProcessResult plain = Shell($"ffmpeg {arguments}"), ours = Shell($"adadeband ffmpeg {arguments}");

        Assert.Equal((plain.ExitCode, plain.Text, plain.Error), (ours.ExitCode, ours.Text, ours.Error));
    }

    [Theory]
    [InlineData(null, 0)]
    [InlineData("INT", 255)]
    [InlineData("TERM", 255)]
    [InlineData("SEGV", 128 + 11)]
    [InlineData("RTMIN", 128 + 34)]
    public void It_is_the_ffmpeg_process_and_stops_as_that_does(string? signal, int exitCode)
    {
        Variables["TMPDIR"] = Directory.CreateDirectory(Folder["tmp"]).FullName;
        using ChildProcess job = StartShell($"ulimit -c 0; exec \"$ADADEBAND\" {Endless}");
        Patience.Until(() => job.Error.Contains("adadeband: ", StringComparison.Ordinal));
        Assert.Equal("ffmpeg\n", File.ReadAllText($"/proc/{job.Id}/comm"));

        if (signal is not null) job.Signal(signal);
        Assert.Equal(exitCode, job.Finish(signal is null ? "q"u8.ToArray() : null).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(Folder["tmp"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("LD_PRELOAD=libm.so.6")]
    public void A_program_that_ffmpeg_starts_inherits_nothing_of_ours(string variable)
    {
        // The comment in its command makes it pass for ffmpeg.
        Shell(
            "echo 'int system(const char *); int avcodec_version(void); int main(void) " +
            "{ return system(\"env | grep PRELOAD; ls /proc/self/fd # Press [q] to stop\") * avcodec_version(); }' " +
            ">starter.c && " +
            "cc starter.c \"$(ldd \"$(type -P ffmpeg)\" | grep -o '/.*/libavcodec[^ ]*')\" -o starter").Expect();

        Assert.Equal(
            Shell($"{variable} ./starter").Expect().Text, Shell($"{variable} adadeband ffmpeg --ffmpeg starter").Expect().Text);
    }

    [Theory]
    [InlineData("echo 'int main(void) {}' | cc -static -x c - -o ffmpeg", "is linked statically")]
    [InlineData("echo '#!/bin/sh' >ffmpeg; chmod +x ffmpeg", "is a script")]
    [InlineData("sed 's/libavcodec.so.[0-9]/libavcodec.so.9/' \"$(type -P ffmpeg)\" >ffmpeg; chmod +x ffmpeg", "does not know")]
    [InlineData("cp \"$(type -P ffmpeg)\" .; chmod u+s ffmpeg", "privileges")]
    [InlineData("cp \"$(type -P ffprobe)\" ffmpeg", "is not the ffmpeg program")]
    public void An_ffmpeg_that_would_run_without_the_filter_is_refused(string making, string cause)
    {
        Shell(making).Expect();
        ProcessResult result = Shell("PATH=$PWD:$PATH adadeband ffmpeg -i in.y4m out.mp4");

        AssertRefused(result, 1, cause);
        Assert.Contains("ADADEBAND_FFMPEG", result.Error);
        Assert.Contains("does not work", Shell("PATH=$PWD:$PATH adadeband doctor").Text);
    }

    [Theory]
    [InlineData("adadeband ffmpeg --ffmpeg empty", "There is no ffmpeg in 'empty'")]
    [InlineData("ADADEBAND_FFMPEG=empty adadeband ffmpeg", "There is no ffmpeg in 'empty'")]
    [InlineData("adadeband ffmpeg --ffmpeg ''", "There is no ''")]
    [InlineData("touch empty/ffmpeg; adadeband ffmpeg --ffmpeg empty", "may not be run")]
    [InlineData("adadeband ffmpeg --link ours 2>log; adadeband ffmpeg --ffmpeg ours/ffprobe", "leads to no ffmpeg")]
    public void A_named_ffmpeg_that_is_none_is_never_replaced_by_that_on_the_path(string line, string cause) =>
        AssertRefused(Shell($"mkdir empty; {line} -version"), 1, cause);

    [Theory]
    [InlineData("one")]
    [InlineData("one/ffmpeg")]
    public void A_named_link_stands_for_the_ffmpeg_that_it_runs(string named) => Assert.EndsWith(
        "/it's -- here/ffmpeg' with the filter inside.",
        Shell(
            "real=\"it's -- here\"; mkdir \"$real\" && cp \"$(type -P ffmpeg)\" \"$real\" && " +
            $"adadeband ffmpeg --ffmpeg \"$real\" --link one && adadeband ffmpeg --ffmpeg {named} --link two")
            .Expect().ErrorLines[^1]);

    [Fact]
    public void A_variable_that_names_only_libraries_leaves_ffmpeg_to_the_path_and_says_so() => Assert.Contains(
        "so that on the PATH runs",
        Shell("mkdir lib; touch lib/libavcodec.so.59; ADADEBAND_FFMPEG=lib adadeband ffmpeg -version").Expect().Error);

    [Fact]
    public void The_doctor_tries_it() => Assert.Contains("adadeband ffmpeg works", Run("doctor").Expect().Text);

    [Theory]
    [InlineData("adadeband ffmpeg --strength 9 -version", "--strength takes")]
    [InlineData("ADADEBAND_METHOD=best adadeband ffmpeg -version", "ADADEBAND_ variables")]
    [InlineData("adadeband ffmpeg --depth 10 -version", "-pix_fmt yuv420p10le")]
    [InlineData("adadeband ffmpeg --only video -version", "--only takes lossy")]
    [InlineData("adadeband ffmpeg --grain 1 --dither blue -version", "--grain has no effect with --dither blue")]
    [InlineData("adadeband ffmpeg --live -version", "no option --live")]
    [InlineData("adadeband ffmpeg --link here -version", "--link takes")]
    public void Our_options_are_checked(string line, string cause) => AssertRefused(Shell(line), 2, cause);

    [Fact]
    public void Variables_set_options_and_lose_to_arguments() => Assert.Matches(
        "method paper.*dither uniform",
        Shell(
            "ADADEBAND_METHOD=paper ADADEBAND_DITHER=pink ADADEBAND_METRICS=1 " +
            "adadeband ffmpeg --dither=uniform -i in.y4m -f null -").Expect().Error);

    [Fact]
    public void Links_carry_the_options_and_never_call_themselves()
    {
        const string Linked = "export PATH=\"$PWD/it's \\$here:$PATH\"; ";
        Shell($"{Linked}for m in fcdr paper; do adadeband ffmpeg --method $m --link \"it's \\$here\"; done").Expect();

        Assert.Contains("method paper", Shell($"{Linked}unset DOTNET_ROOT; ffmpeg -i in.y4m -f null -").Expect().Error);
        Assert.Contains("method adaptive", Shell($"{Linked}adadeband ffmpeg -i in.y4m -f null -").Expect().Error);
        Assert.Equal(Shell("ffprobe -version; ffmpeg --help").Text, Shell($"{Linked}ffprobe -version; ffmpeg --help").Text);
    }

    [Fact]
    public void A_link_replaces_nothing_but_a_link()
    {
        Folder.Write("ffprobe", "mine"u8);

        AssertRefused(Run("ffmpeg --link ."), 1, "not one of ours");
        Assert.Equal("mine", File.ReadAllText(Folder["ffprobe"]));
    }

    [Theory]
    [InlineData("-i in.y4m -vf \"scale=48:'32'\" --method paper out.mp4")]
    [InlineData("-vf scale=48:32 in.y4m --method=paper out.mp4")]
    [InlineData("--method paper -i in.y4m -s 48x32 out.mp4 other.mkv")]
    public void A_refusal_gives_the_line_that_does_the_job(string arguments)
    {
        string refusal = Shell($"adadeband {arguments}").Expect(2).Error;
        ProcessResult result = Shell(refusal[refusal.IndexOf("adadeband ffmpeg", StringComparison.Ordinal)..]).Expect();

        Assert.Matches("48x32 .*method paper", result.Error);
    }
}
