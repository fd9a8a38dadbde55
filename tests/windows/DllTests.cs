using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests.Windows;

/// <summary>The C library through its sample, and the plug-in of the wheel through vapoursynth_host.c.</summary>
public sealed class DllTests : WindowsTest
{
    private const string Place = "道具 1";

    [Theory]
    [InlineData("")]
    [InlineData("x86-64-v2")]
    [InlineData("x86-64-v3")]
    [InlineData("x86-64-v4")]
    public void The_sample_gives_the_frames_of_Linux_in_each_build(string level)
    {
        bool runs = level switch { "x86-64-v3" => Avx2.IsSupported, "x86-64-v4" => Avx512Vbmi.IsSupported, _ => true };
        Assert.SkipUnless(runs, $"This processor lacks {level}.");
        Variables["ADADEBAND_CPU"] = level;
        Copy("command/native", Place);

        Assert.Contains((byte)26, Media("film.gray"));
        Assert.Contains((byte)'\n', OnLinux("grey"));
        Assert.Equal(OnLinux("grey"), Sample(Media("film.gray")).Expect().Output);
    }

    [Fact]
    public void A_damaged_or_missing_build_is_an_error_and_no_crash()
    {
        string[] builds = Directory.GetFiles(Copy("command/native", Place), "libadadeband-*.dll");

        foreach (string build in builds) File.WriteAllText(build, "half a download");
        Assert.Contains("cannot be loaded", Sample([]).Expect(1).Error);
        foreach (string build in builds) File.Delete(build);
        Assert.Contains($".dll is missing from {Folder[Place]}.", Sample([]).Expect(1).Error);
    }

    [Fact]
    public void The_library_exports_its_header_and_nothing_else()
    {
        nint library = NativeLibrary.Load(Kit("command/native/libadadeband.dll"));
        string[] declared = [.. File.ReadLines(Kit("command/native/adadeband.h"))
            .Where(line => line is [>= 'a' and <= 'z', ..] && line.Contains('('))
            .Select(line => line.Split('(')[0].Split(' ', '*')[^1])];

        Assert.Contains("adadeband_process", declared);
        Assert.All(declared, name => Assert.True(NativeLibrary.TryGetExport(library, name, out _)));
        Assert.False(NativeLibrary.TryGetExport(library, "load_best_build", out _));
    }

    [Theory]
    [InlineData("", "frames")]
    [InlineData("planes=0 planes=1 planes=2 depth=10", "deep")]
    public void The_plug_in_gives_the_frames_of_Linux(string arguments, string job) =>
        Assert.Equal(OnLinux(job), Host(arguments).Expect().Output);

    [Fact]
    public void The_plug_in_names_a_wrong_argument() =>
        Assert.StartsWith("Deband: strength takes auto or a number", Host("strength=9").Expect(1).Error);

    private ProcessResult Sample(byte[] frames)
    {
        using var child = new ChildProcess(Path.Join(Folder[Place], "sample.exe"), ["322", "182"], Folder.Root, Variables);
        return child.Finish(frames);
    }

    private ProcessResult Host(string arguments)
    {
        Assert.SkipUnless(Directory.Exists(Kit("wheel")), "VapourSynth's headers were not installed.");
        string folder = Copy("wheel/vapoursynth/plugins/adadeband", Place);
        using var child = new ChildProcess(Kit("wheel/host.exe"), $"322 182 {arguments}".TrimEnd().Split(' '), folder);
        return child.Finish(Media("film.yuv"));
    }
}
