using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class AwkwardY4mTests : CommandTest
{
    private static readonly Dictionary<string, (int ExitCode, string Cause)> Refusals = new()
    {
        ["bad-empty"] = (1, "is empty"),
        ["bad-cut-mid-frame"] = (3, "frame 3 is truncated"),
        ["bad-wrong-size"] = (3, "not of the size that its header says"),
        ["bad-no-height"] = (1, "no height"),
        ["bad-huge"] = (1, "over the limit"),
        ["bad-unknown-colour"] = (1, "C999"),
        ["bad-odd-10-short-rows"] = (3, "one byte short"),
        ["bad-powershell-redirect"] = (1, "PowerShell"),
    };

    [Fact]
    public void Each_kind_of_Y4M_that_other_programs_write_gets_its_result()
    {
        ChildProcess.Run("python3", Checkout.SharedOrSkip("tools/awkward-y4m.py"), Folder["kinds"]).Expect();
        byte[] clean = SamplesOf(Run("kinds/clean.y4m -").Expect().Output);

        Assert.All(Directory.GetFiles(Folder["kinds"]), path =>
        {
            string name = Path.GetFileNameWithoutExtension(path);
            ProcessResult result = Run([path, "-"]);
            if (Refusals.TryGetValue(name, out var refusal)) AssertRefused(result, refusal.ExitCode, refusal.Cause);
            else if (name.StartsWith("same-", StringComparison.Ordinal)) Assert.Equal(clean, SamplesOf(result.Expect().Output));
            else AssertSameShape(File.ReadAllBytes(path), result.Expect().Output);
        });
    }

    private static byte[] SamplesOf(byte[] y4m) => y4m[Array.IndexOf(y4m, (byte)'\n')..];

    private static void AssertSameShape(byte[] input, byte[] output)
    {
        Assert.Equal(input.Length, output.Length);
        Assert.Equal(input[..^SamplesOf(input).Length], output[..^SamplesOf(output).Length]);
    }
}
