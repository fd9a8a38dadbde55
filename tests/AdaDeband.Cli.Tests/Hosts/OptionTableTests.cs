using System.Text.Json;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Walks <see cref="OptionTable"/>, so that a new row is tried in every host without a word here.</summary>
public sealed class OptionTableTests : HostTest
{
    private const string Job = "-v error bands.y4m -f rawvideo -";

    // It is wide enough to get an encoder's grain, and has steps of one code and of two, and faint noise in a part.
    private const string Scene =
        @"color=s=1280x96:d=0.08,geq=40+floor((X+N+Y/3)/30)*(1+gt(Y\,48))+lt(X\,400)*gt(random(1)\,0.9)*3" +
        ":110+2*floor(X/40):140-floor(Y/12)";

    private static readonly Lazy<byte[]> Y4m = new(() => RealFFmpeg.Run("-f", "lavfi", "-i", Scene, "-f", "yuv4mpegpipe", "-"));

    public OptionTableTests() => Folder.Write("bands.y4m", Y4m.Value);

    public static TheoryData<string> Names => [.. OptionTable.Rows.Select(row => row.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_host_gives_the_bytes_of_the_command(string name)
    {
        FilterOption row = OptionTable.Named(name);
        byte[] expected = Command(row, row.Example);
        Assert.NotEqual(Run(Job).Expect().Output, expected);

        // The command counts variables only beside a settings file.
        File.WriteAllText(Folder["own.json"], $"{{ \"{JsonNamingPolicy.CamelCase.ConvertName(name)}\": \"{row.Example}\" }}");
        File.WriteAllText(Folder["none.json"], "{}");
        string variable = $"ADADEBAND_{name.ToUpperInvariant().Replace('-', '_')}='{row.Example}'";
        Assert.Equal(expected, Run($"--config own.json {Job}").Expect().Output);
        Assert.Equal(expected, Shell($"{variable} adadeband --config none.json {Job}").Expect().Output);
        Assert.Equal(expected, Shell($"{variable} adadeband ffmpeg -i bands.y4m -f rawvideo -").Expect().Output);
        Assert.All(OtherHosts(row, row.Example), host => Assert.Equal(expected, host.Expect().Output));
    }

    [Fact]
    public void The_grain_for_a_bit_rate_follows_the_frame_rate_in_every_host()
    {
        FilterOption row = OptionTable.Named("encoder");
        byte[] expected = Command(row, "libx264 -b:v 400k");

        // That is what an unknown frame rate would give.
        Assert.NotEqual(Command(row, "libx264 -crf 23"), expected);
        Assert.All(OtherHosts(row, "libx264 -b:v 400k"), host => Assert.Equal(expected, host.Expect().Output));
    }

    [Fact]
    public void Every_host_warns_once_where_the_named_encoder_brings_bands_back() => Assert.All(
        OtherHosts(OptionTable.Named("encoder"), "libx264 -crf 40"),
        host => Assert.Single(host.Expect().ErrorLines, line => line.Contains("Bands will return: at 8 bits, libx264 crf 40")));

    [Fact]
    public void A_default_that_a_host_shows_changes_nothing() => Assert.All(
        OptionTable.RowsAndParts.Where(option => option.Default is not null),
        option => Assert.Equal(
            GivenOptions.None.With("grain", "1").Read(),
            GivenOptions.None.With("grain", "1").With(option.Name, option.Default).Read()));

    [Fact]
    public void The_manual_names_every_option()
    {
        string Page(string name) => File.ReadAllText(Path.Join(Checkout.Root, "docs", name));

        Assert.All(OptionTable.Rows, row => Assert.Contains($"| `--{row.Name} ", Page("command-line.md")));
        Assert.All(OptionTable.RowsAndParts, option => Assert.Contains($"`{option.Name}`", Page("plug-ins.md")));
    }

    /// <summary>A value as a host with typed arguments takes it, with an argument for each part.</summary>
    private static (FilterOption Option, string Text)[] InParts(FilterOption row, string value) => row.Parts.Length == 0
        ? [(row, value)]
        : [(row, value.Split(':')[0]), .. row.Parts.Select(part => (part, part.Example))];

    private static string InPython((FilterOption Option, string Text) part) =>
        $"{part.Option.Name.Replace('-', '_')}=" + part switch
        {
            ({ Name: "planes" }, var letters) => $"range({letters.Length})",
            ({ Value.Type: OptionType.Text }, var text) => $"'{text}'",
            ({ Value.Type: OptionType.Switch }, var text) => $"{text == "true"}",
            _ => part.Text,
        };

    private byte[] Command(FilterOption row, string value) => Run([$"--{row.Name}", value, .. Job.Split(' ')]).Expect().Output;

    private ProcessResult[] OtherHosts(FilterOption row, string value)
    {
        var parts = InParts(row, value);
        UseGStreamer();
        return
        [
            Shell($"adadeband ffmpeg --{row.Name} '{value}' -i bands.y4m -f rawvideo -"),
            ByName($"1280 96 '{row.Name}={value}'"),
            Shell(
                $"adadeband --method none {Job} | gst-launch-1.0 fdsrc ! rawvideoparse width=1280 height=96 framerate=25/1 ! " +
                $"adadeband {string.Join(' ', parts.Select(part => $"{part.Option.Name}='{part.Text}'"))} ! " +
                "filesink location=out.raw >&2 && cat out.raw"),
            VapourSynth($"clip.ada.Deband({string.Join(", ", parts.Select(InPython))}).set_output()", "vspipe job.py -"),
        ];
    }
}
