using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>How the scripts that run the tests count them. The tests that they count here are this assembly's own.</summary>
public sealed class TallyTests : CommandTest
{
    private const string Reason = "This processor lacks vectors of";

    public TallyTests() => (Variables["CHECKOUT"], Variables["TESTS"]) = (Checkout.Root, typeof(TallyTests).Assembly.Location);

    [Fact]
    public void Skips_are_counted_and_those_with_an_unexpected_reason_are_named()
    {
        string[] lines = Shell(
            "source \"$CHECKOUT/scripts/lib/tally.sh\"; " +
            "DOTNET_EnableHWIntrinsic=0 run_xunit \"$TESTS\" -method '*.A_processor_with_fewer_instructions*' >log; " +
            $"unexpected_skips 'This processor' '{Reason} (256|512) bits.' <log; close_tally").Expect(1).Text.Split('\n');

        Assert.Equal([$"SKIPPED 1: {Reason} 128 bits.", "0 passed, 0 failed, 3 skipped", ""], lines);
    }

    [Fact]
    public void A_runner_that_dies_without_totals_is_a_failure() => Assert.EndsWith(
        "0 passed, 1 failed, 0 skipped\n",
        Shell("source \"$CHECKOUT/scripts/lib/tally.sh\"; run_xunit absent.dll; close_tally").Expect(1).Text);
}
