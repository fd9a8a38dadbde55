namespace AdaDeband.Cli.Tests;

/// <summary>Runs the shader in a real host, on Mesa's software drivers.</summary>
public abstract class ShaderTest : CommandTest
{
    protected ShaderTest()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Mesa's software drivers are for Linux.");
        UseLavapipeOf("/usr");
        Variables["LIBGL_ALWAYS_SOFTWARE"] = "1";
    }

    protected void UseLavapipeOf(string prefix) =>
        Variables["VK_ICD_FILENAMES"] = Directory.GetFiles(Path.Join(prefix, "share/vulkan/icd.d"), "lvp_icd*.json").Single();

    /// <summary>The deviation of the difference. A host's half floats shift a whole picture by a trace.</summary>
    protected static double Distance(double[] first, double[] second)
    {
        double[] differences = [.. first.Zip(second, (one, other) => one - other)];
        double mean = differences.Average();
        Assert.InRange(mean, -0.25, 0.25);
        return Math.Sqrt(differences.Average(difference => (difference - mean) * (difference - mean)));
    }
}
