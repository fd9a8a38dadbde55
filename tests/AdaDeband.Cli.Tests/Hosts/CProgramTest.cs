using System.Globalization;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Compiles and runs the C programs that try the library.</summary>
public abstract class CProgramTest : HostTest
{
    /// <summary>The values of ADADEBAND_CPU. An empty one leaves the choice to the library.</summary>
    public static TheoryData<string> Levels => ["", "x86-64-v2", "x86-64-v3", "x86-64-v4"];

    protected static void SkipUnlessItRuns(string level)
    {
        bool[] canRun = [Sse42.IsSupported, Avx2.IsSupported, Avx512Vbmi.IsSupported];
        Assert.SkipUnless(level == "" || canRun[level[^1] - '2'], $"This processor lacks {level}.");
    }

    protected ProcessResult Sample(string script) => Linked("samples/c/deband.c", script);

    protected ProcessResult RunExercise(string trial) => Shell(
        "cc -Wall -Wextra -Werror -pthread -I\"$NATIVE\" \"$CHECKOUT/tests/native/exercise.c\" -o exercise -ldl && " +
        $"ulimit -c 0 && ./exercise \"$NATIVE/libadadeband.so\" {trial}; exit $?");

    protected string[] Exercise(string trial) =>
        RunExercise(trial).Expect().Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The resident memory at each step of a trial.</summary>
    protected int[] Kilobytes(string trial) =>
        Array.ConvertAll(Exercise(trial), line => int.Parse(line, CultureInfo.InvariantCulture));
}
