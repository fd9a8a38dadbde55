using System.Globalization;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class CLibraryTests : HostTest
{
    [Theory]
    [InlineData("")]
    [InlineData("x86-64-v2")]
    [InlineData("x86-64-v3")]
    [InlineData("x86-64-v4")]
    public void The_sample_gives_the_frames_of_the_command_in_each_build(string level)
    {
        bool[] canRun = [Sse42.IsSupported, Avx2.IsSupported, Avx512Vbmi.IsSupported];
        Assert.SkipUnless(level == "" || canRun[level[^1] - '2'], "This processor lacks that level.");
        WriteBands("gray", "201x131", "setrange=tv");
        ProcessResult result = Sample($"ffmpeg -v error -i bands.y4m -f rawvideo - | ADADEBAND_CPU={level} ./sample 201 131");

        Assert.Equal(Expected(), result.Expect().Output);
    }

    [Fact]
    public void A_missing_build_is_an_error_and_no_crash() => Assert.Contains(
        "is missing from",
        Sample("cp \"$NATIVE/libadadeband.so\" . && LD_PRELOAD=./libadadeband.so ./sample 8 8").Expect(1).Error);

    [Fact]
    public void Each_misuse_gets_a_status_and_its_cause()
    {
        string[] expected =
        [
            "-1 method takes one of adaptive, paper, fcdr, none, not 'best'.", "-1 The strength must be from 0 to 4.",
            "-1 The options' size is wrong", "-1 The place for the filter is NULL.", "0 ", "-1 An option is set that",
            "-1 The filter is NULL.", "-1 A plane has a stride of 639", "-1 A plane has a depth of 17",
            "-1 Plane 0 of the result has not the size", "-1 The result must not overlap", "-1 The source is NULL.", "0 ",
        ];
        string[] lines = Exercise("misuse");

        Assert.Equal(expected.Length, lines.Length);
        Assert.All(expected.Zip(lines), pair => Assert.StartsWith(pair.First, pair.Second));
    }

    [Fact]
    public void Many_threads_share_a_filter_while_others_come_and_go() => Assert.Equal(["0 wrong"], Exercise("share"));

    [Fact]
    public void It_can_be_unloaded_and_leaves_SIGPIPE_to_the_host() => Assert.Equal(["same, SIGPIPE free"], Exercise("reload"));

    [Fact]
    public void A_thousand_filters_take_no_more_memory_than_a_hundred()
    {
        int[] kilobytes = Array.ConvertAll(Exercise("churn"), line => int.Parse(line, CultureInfo.InvariantCulture));

        Assert.InRange(kilobytes[1], 0, kilobytes[0] + 2048);
    }

    private ProcessResult Sample(string script) => Shell(
        "eval \"flags=($(pkg-config --cflags --libs adadeband))\" && " +
        $"cc -Wall -Wextra -Werror \"$CHECKOUT/samples/c/deband.c\" \"${{flags[@]}}\" -o sample && {script}");

    private string[] Exercise(string trial) => Shell(
        "cc -Wall -Wextra -Werror -pthread -I\"$NATIVE\" \"$CHECKOUT/tests/native/exercise.c\" -o exercise -ldl && " +
        $"./exercise \"$NATIVE/libadadeband.so\" {trial}").Expect().Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
