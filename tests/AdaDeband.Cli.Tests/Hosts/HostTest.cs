using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs a host of the C library, and compares its frames with the command's.</summary>
public abstract class HostTest : CommandTest
{
    /// <summary>A source for lavfi: two dark strips whose edge is as low as a band's, unless they are linear light.</summary>
    protected const string DarkStrips = @"color=s=320x64:d=0.04,format=gray16le,geq=4400+480*floor(X/160)";

    /// <summary>The start of a script for VapourSynth, in which clip is bands.y4m.</summary>
    private const string Preamble = """
        import os, sys
        sys.path.insert(0, os.environ["CHECKOUT"] + "/tests/native")
        import vapoursynth as vs, y4m_source
        core = vs.core
        core.std.LoadPlugin(os.environ["NATIVE"] + "/vapoursynth/adadeband.so")
        clip = y4m_source.read("bands.y4m")
        def planes(clip, number=1): return [bytes(plane) for plane in clip.get_frame(number)]

        """;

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

    /// <summary>Links a file of the checkout with the library as ./program, and runs a script.</summary>
    protected ProcessResult Linked(string source, string script) => Shell(
        "eval \"flags=($(pkg-config --cflags --libs adadeband))\" && " +
        $"cc -Wall -Wextra -Werror \"$CHECKOUT/{source}\" \"${{flags[@]}}\" -o program && {{ {script}; }}");

    /// <summary>Runs bands.y4m, in 4:2:0 of 8 bits, through the C program that sets options by name.</summary>
    protected ProcessResult ByName(string arguments) =>
        Linked("tests/native/set_options.c", $"adadeband -v error --method none bands.y4m -f rawvideo - | ./program {arguments}");

    /// <summary>Runs a script in VapourSynth's Python, with the plug-in loaded.</summary>
    protected ProcessResult VapourSynth(string script, string command = "python job.py")
    {
        Variables["HOSTS"] = InstalledOrSkip("vapoursynth");
        File.WriteAllText(Folder["job.py"], Preamble + script);
        return Shell($"\"$HOSTS\"/{command}").Expect();
    }

    protected void UseGStreamer()
    {
        Assert.SkipUnless(Directory.Exists(Path.Join(Native, "gstreamer")), "GStreamer's headers were not installed.");
        Variables["GST_PLUGIN_PATH"] = Path.Join(Native, "gstreamer");
        Variables["GST_REGISTRY"] = Path.Join(AppContext.BaseDirectory, "gstreamer-registry.bin");
    }
}
