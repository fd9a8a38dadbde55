using System.Runtime.InteropServices;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>What the C library must not do to its host: touch its memory, hang it, or die on its processor.</summary>
public sealed class CLibrarySafetyTests : CProgramTest
{
    private const int KilledBySegv = 128 + 11, KilledByFpe = 128 + 8;
    private const string WithoutBuilds = "cp \"$NATIVE/libadadeband.so\" . && export LD_LIBRARY_PATH=$PWD";

    [Theory]
    [MemberData(nameof(Levels))]
    public void No_build_reaches_beyond_a_row_of_the_host(string level)
    {
        SkipUnlessItRuns(level);

        Assert.Equal("600 pictures\n", Linked("tests/native/guard_pages.c", $"ADADEBAND_CPU={level} ./program").Expect().Text);
    }

    [Fact]
    public void The_guard_pages_stop_a_row_that_is_too_long() =>
        Assert.True(Linked("tests/native/guard_pages.c", "ulimit -c 0; ./program overrun; exit $?").ExitCode > 128);

    [Theory]
    [InlineData("")]
    [InlineData("const char *adadeband_build_version(void) { return VERSION; }")]
    [InlineData("const char *adadeband_build_version(void) { return \"0.0.1\"; } " +
        "int adadeband_build_create, adadeband_build_free, adadeband_build_process, adadeband_build_score, " +
        "adadeband_build_set, adadeband_build_set_number, adadeband_build_set_frame_rate, adadeband_build_passes_through;")]
    public void A_build_of_another_release_is_an_error_and_no_crash(string source)
    {
        File.WriteAllText(Folder["other.c"], source);
        ProcessResult result = Sample(
            $"{WithoutBuilds} && for build in \"$NATIVE\"/libadadeband-[ax]*.so; do cc -shared -fPIC other.c " +
            "-DVERSION=\"\\\"$(pkg-config --modversion adadeband)\\\"\" -o \"${build##*/}\"; done && ./program 8 8");

        Assert.Contains("is not of release", result.Expect(1).Error);
    }

    [Theory]
    [InlineData("Haswell", "libadadeband-x86-64-v3.so is missing")]
    [InlineData("Haswell,-bmi1", "libadadeband-x86-64-v2.so is missing")]
    [InlineData("Haswell,-abm", "libadadeband-x86-64-v2.so is missing")]
    [InlineData("Haswell,-movbe", "libadadeband-x86-64-v2.so is missing")]
    [InlineData("Haswell,-f16c", "libadadeband-x86-64-v2.so is missing")]
    [InlineData("core2duo", "needs a processor with SSE4.2")]
    public void A_processor_that_hides_one_feature_gets_the_level_below(string processor, string sought)
    {
        Assert.SkipUnless(RuntimeInformation.OSArchitecture == Architecture.X64, "This processor is no x86-64.");

        // Without BMI1, the C library of Linux dies in its own string functions unless it is told to avoid AVX2.
        Variables["GLIBC_TUNABLES"] = "glibc.cpu.hwcaps=-AVX2,-BMI2";
        Assert.Contains(sought, Sample($"{WithoutBuilds} && qemu-x86_64 -cpu {processor} ./program 8 8").Expect(1).Error);
    }

    [Fact]
    public void The_child_of_a_fork_gets_an_error_and_the_parent_goes_on() => Assert.Collection(
        Exercise("fork"),
        line => Assert.StartsWith("-3 The filter cannot run in the child of a fork", line),
        line => Assert.Equal("0 ", line));

    [Theory]
    [InlineData("SEGV", KilledBySegv)]
    [InlineData("FPE", KilledByFpe)]
    [InlineData("fault", KilledBySegv)]
    [InlineData("handled", 7)]
    public void A_signal_or_a_fault_of_the_host_ends_as_it_would_without_the_library(string trial, int exitCode) =>
        Assert.Equal(exitCode, RunExercise(trial).ExitCode);

    [Fact]
    public void Only_the_last_filter_to_be_freed_collects_memory()
    {
        int[] kilobytes = Kilobytes("last");

        // The large filter holds over 30 MB.
        Assert.InRange(kilobytes[1], kilobytes[0] - 1024, int.MaxValue);
        Assert.InRange(kilobytes[2], 0, kilobytes[0] - 16_384);
    }

    [Fact]
    public void Filters_that_come_and_go_beside_a_lasting_one_do_not_pile_up()
    {
        int[] kilobytes = Kilobytes("beside");

        Assert.InRange(kilobytes[1], 0, kilobytes[0] + 32_768);
    }
}
