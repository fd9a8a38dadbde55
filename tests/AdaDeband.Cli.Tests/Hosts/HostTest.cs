using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs a host of the C library, and compares its frames with the command's.</summary>
public abstract class HostTest : CommandTest
{
    protected static readonly string Native = Path.Join(AppContext.BaseDirectory, "native");

    protected HostTest()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The C library is for Linux.");
        Assert.True(Directory.Exists(Native), "Run scripts/build-native before the build.");
        (Variables["NATIVE"], Variables["CHECKOUT"], Variables["PKG_CONFIG_PATH"]) = (Native, Checkout.Root, Native);
    }

    /// <summary>Writes three frames with bands in every plane, which differ between the two fields.</summary>
    protected void WriteBands(string format, string size = "192x128", string tags = "null")
    {
        byte[] y4m = RealFFmpeg.Run(
            "-f", "lavfi", "-i",
            @"color=s=256x256:d=0.12,format=yuv444p,geq=40+floor((X+N+Y/3+5*mod(Y\,2))/20):110+floor(X/25):140-floor(Y/25)," +
            $"crop={size.Replace('x', ':')},scale=flags=neighbor,format={format},{tags}",
            "-strict", "-1", "-f", "yuv4mpegpipe", "-");

        // Not every ffmpeg takes the header's field order from the frames.
        if (tags is "setfield=tff" or "setfield=bff") y4m[y4m.AsSpan().IndexOf(" I"u8) + 2] = (byte)tags[^3];
        Folder.Write("bands.y4m", y4m);
    }

    /// <summary>The command's samples for those frames, which must not be the input's.</summary>
    protected byte[] Expected(string options = "")
    {
        byte[] samples = Run($"-v error {options} bands.y4m -f rawvideo -").Expect().Output;
        Assert.NotEqual(Run($"-v error {options} --strength 0 bands.y4m -f rawvideo -").Expect().Output, samples);
        return samples;
    }

    /// <summary>The folder of programs that scripts/test installs from conda-forge.</summary>
    protected static string InstalledOrSkip(string name)
    {
        string folder = Path.Join(Checkout.Root, "artifacts", name, "bin");
        Assert.SkipUnless(Directory.Exists(folder), $"{name} is not installed; scripts/test does that with micromamba.");
        return folder;
    }
}
