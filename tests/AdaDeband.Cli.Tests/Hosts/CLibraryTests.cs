using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class CLibraryTests : CProgramTest
{
    [Theory]
    [MemberData(nameof(Levels))]
    public void The_sample_gives_the_frames_of_the_command_in_each_build(string level)
    {
        SkipUnlessItRuns(level);
        WriteBands("gray", "201x131", "setrange=tv");
        ProcessResult result = Sample($"ffmpeg -v error -i bands.y4m -f rawvideo - | ADADEBAND_CPU={level} ./program 201 131");

        Assert.Equal(Expected(), result.Expect().Output);
    }

    [Fact]
    public void The_sample_fails_on_half_a_frame() =>
        Assert.Contains("ends within a frame", Sample("head -c 96 /dev/zero | ./program 8 8").Expect(1).Error);

    [Fact]
    public void A_missing_build_is_an_error_and_no_crash() => Assert.Contains(
        "is missing from",
        Sample("cp \"$NATIVE/libadadeband.so\" . && LD_PRELOAD=./libadadeband.so ./program 8 8").Expect(1).Error);

    [Fact]
    public void Each_misuse_gets_a_status_and_its_cause()
    {
        string[] expected =
        [
            "-1 method takes one of adaptive, paper, fcdr, none, not 'best'.", "-1 strength takes auto or a number",
            "-1 The options' size is wrong", "-1 The place for the filter is NULL.", "0 ", "-1 An option is set that",
            "-1 The filter is NULL.", "-1 A plane has a stride of 639", "-1 A plane has a depth of 17",
            "-1 Plane 0 of the result has not the size", "-1 The result must not overlap", "-1 The source is NULL.", "0 ",
        ];
        string[] lines = Exercise("misuse");

        Assert.Equal(expected.Length, lines.Length);
        Assert.All(expected.Zip(lines), pair => Assert.StartsWith(pair.First, pair.Second));
    }

    [Fact]
    public void A_wrong_option_gets_its_cause_and_changes_nothing()
    {
        string[] expected =
        [
            "There is no option 'speed'; there are method, strength,", "grain_side has no effect without grain",
            "strength takes auto or a number", "grain has no effect with dither pink",
            "encoder cannot be used, as 'x246' is no encoder",
        ];
        WriteBands("yuv420p");
        ProcessResult result = ByName(
            "192 128 speed=1 grain_side=16 strength=1:9 dither=pink grain=1 encoder=x246 seed=5 method=paper method");

        Assert.Equal(Expected("--dither pink --seed 5"), result.Expect(1).Output);
        Assert.Equal(expected.Length, result.ErrorLines.Length);
        Assert.All(expected.Zip(result.ErrorLines), pair => Assert.StartsWith(pair.First, pair.Second));
    }

    [Fact]
    public void It_lists_the_table_of_options_without_its_builds() => Assert.Equal(
        OptionTable.RowsAndParts.Select(option => $"{option.Name}|{(int)option.Value.Type}|{option.Default}|{option.Help}"),
        Linked("tests/native/set_options.c", "cp \"$NATIVE/libadadeband.so\" . && LD_PRELOAD=./libadadeband.so ./program")
            .Expect().Text.Split('\n', StringSplitOptions.RemoveEmptyEntries));

    [Fact]
    public void Many_threads_share_a_filter_while_others_come_and_go() => Assert.Equal(["0 wrong"], Exercise("share"));

    [Fact]
    public void It_can_be_unloaded_and_leaves_SIGPIPE_to_the_host() => Assert.Equal(["same, SIGPIPE free"], Exercise("reload"));

    [Fact]
    public void A_thousand_filters_take_no_more_memory_than_a_hundred()
    {
        int[] kilobytes = Kilobytes("churn");

        Assert.InRange(kilobytes[1], 0, kilobytes[0] + 2048);
    }
}
