using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class InstructionSetTests : CommandTest
{
    private static readonly string[] Lines =
    [
        "--planes yuv --dither grain --depth 10 grid.y4m -", "--method paper grid.y4m -", "--encoder libx264 grid.y4m -",
        "--depth 8 deep.y4m -",
    ];

    public InstructionSetTests()
    {
        RealFFmpeg.Run("-i", Folder["in.y4m"], "-vf", "scale=203:117,drawgrid=w=67:h=51", "-frames:v", "2", Folder["grid.y4m"]);
        RealFFmpeg.Run("-i", Folder["grid.y4m"], "-pix_fmt", "gray10le", "-strict", "-1", Folder["deep.y4m"]);
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", 512)]
    [InlineData("DOTNET_EnableAVX2", 256)]
    [InlineData("DOTNET_EnableHWIntrinsic", 128)]
    public void A_processor_with_fewer_instructions_gives_the_same_bytes(string feature, int bitsLost)
    {
        SkipWithoutVectorsOf(bitsLost);
        byte[][] usual = [.. Lines.Select(line => Run(line).Expect().Output)];
        Variables[feature] = "0";
        Assert.Equal(usual, Lines.Select(line => Run($"--threads 3 {line}").Expect().Output));
    }

    // Past its budget the JIT silently leaves a call for each operation on lanes, and the filter takes twice as long.
    [Theory]
    [InlineData("DOTNET_EnableAVX512", "1", 512)]
    [InlineData("DOTNET_EnableAVX512", "0", 256)]
    [InlineData("DOTNET_EnableAVX2", "0", 128)]
    public void Every_operation_on_lanes_is_inlined_into_its_kernel(string feature, string value, int bits)
    {
        SkipWithoutVectorsOf(bits);
        Variables[feature] = value;
        Variables["DOTNET_ReadyToRun"] = "0";
        Variables["DOTNET_JitDisasmSummary"] = "1";
        Variables["DOTNET_JitStdOutFile"] = Folder["compiled.txt"];
        foreach (string line in Lines) Run($"--threads 1 {line}").Expect();

        string[] withLanes = [.. File.ReadLines(Folder["compiled.txt"]).Where(method => method.Contains("Vectors.Lanes"))];
        Assert.NotEmpty(withLanes);
        Assert.All(withLanes, method => Assert.Contains("FullOpts", method));
    }

    private static void SkipWithoutVectorsOf(int bits) =>
        Assert.SkipUnless(Debander.VectorBits >= bits, $"This processor lacks vectors of {bits} bits.");
}
