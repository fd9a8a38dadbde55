using System.Text.RegularExpressions;

namespace AdaDeband.Cli.Tests;

/// <summary>What users wrote for release 9ae04df, with each of its options. Nothing here may change to suit the code.</summary>
public sealed class ReleasedUseTests : HostTest
{
    private const string Options =
        "--method paper --strength 1.5 --prefilter 5 --dither grain --grain 0.9:16 --seed 7 --planes yuv --show split";

    public ReleasedUseTests() => WriteBands("yuv444p");

    [Fact]
    public void A_C_program_that_was_compiled_against_its_header()
    {
        var result = Shell(
            "cc -Wall -Wextra -Werror -I\"$CHECKOUT/tests/AdaDeband.Cli.Tests/Stored/9ae04df\" " +
            "\"$CHECKOUT/tests/native/fill_options.c\" -L\"$NATIVE\" -ladadeband -o program && " +
            "ffmpeg -v error -i bands.y4m -f rawvideo - | LD_LIBRARY_PATH=$NATIVE ./program").Expect();

        Assert.Equal(Expected(Options), result.Output);
        Assert.Equal(["1.5"], result.ErrorLines);
    }

    [Fact]
    public void A_link_to_ffmpeg_runs_and_is_still_known_as_ours()
    {
        File.WriteAllText(Folder["ffmpeg"], $"""
            #!/bin/sh
            # Written by adadeband ffmpeg --link.
            exec '{Variables["ADADEBAND"]}' ffmpeg {Options} --threads 2 --ffmpeg /usr/bin/ffmpeg -- "$@"

            """);

        Assert.Equal(Expected(Options), Shell("chmod +x ffmpeg && ./ffmpeg -i bands.y4m -f rawvideo -").Expect().Output);
        Assert.Contains("now runs '/usr/bin/ffmpeg'", Run("ffmpeg --ffmpeg ffmpeg --link .").Expect().Error);
    }

    [Fact]
    public void A_settings_file()
    {
        File.WriteAllText(Folder["settings.json"], """
            {
              "input": "bands.y4m", "output": "-", "outputOptions": { "f": "rawvideo" },
              "method": "paper", "strength": 1.5, "prefilter": 5, "dither": "grain", "grain": "0.9:16", "seed": 7,
              "planes": "yuv", "show": "split", "depth": 10, "threads": 2, "encoder": "libx264 -crf 20"
            }
            """);

        Assert.Equal(Expected($"{Options} --depth 10"), Run("--config settings.json").Expect().Output);
    }

    [Theory]
    [InlineData("core.ada.Deband(clip, 1.5, 'paper', 5, [0, 1, 2], 10, 'grain', 0.9, 16, 7, 'split')", $"{Options} --depth 10")]
    [InlineData("clip.ada.Deband(strength=-1, grain=-1, grain_side=0, depth=0, method='Adaptive', dither='auto')", "")]
    public void A_VapourSynth_script(string call, string options) =>
        Assert.Equal(Expected(options), VapourSynth($"{call}.set_output()", "vspipe job.py -").Output);

    [Fact]
    public void The_arguments_of_VapourSynth_keep_their_places_and_types()
    {
        const string Detection = "clip:vnode;strength:float:opt;method:data:opt;prefilter:int:opt;";

        Assert.Collection(
            VapourSynth("for name in 'Deband', 'Mask', 'Score': print(getattr(core.ada, name).signature)")
                .Text.Trim().Split('\n'),
            deband => Assert.StartsWith(
                $"{Detection}planes:int[]:opt:empty;depth:int:opt;dither:data:opt;grain:float:opt;grain_side:int:opt;" +
                "seed:int:opt;show:data:opt;",
                deband),
            mask => Assert.StartsWith(Detection, mask),
            score => Assert.Equal("clip:vnode;", score));
    }

    [Theory]
    [InlineData(
        "method=paper strength=1.5 prefilter=5 dither=grain grain=0.9 grain-side=16 seed=7 planes=yuv show=split threads=2",
        Options)]
    [InlineData("method=adaptive strength=-1 prefilter=0 grain=-1 grain-side=16 seed=0 planes=y show=result threads=0", "")]
    public void A_GStreamer_pipeline(string properties, string options)
    {
        UseGStreamer();
        var result = Shell(
            "ffmpeg -v error -i bands.y4m -f rawvideo - | " +
            "gst-launch-1.0 fdsrc ! rawvideoparse width=192 height=128 format=y444 ! " +
            $"adadeband {properties} ! filesink location=out.raw >&2 && cat out.raw");

        Assert.Equal(Expected(options), result.Expect().Output);
    }

    [Fact]
    public void The_properties_of_GStreamer_keep_their_types_and_defaults()
    {
        string[] released =
        [
            "dither String null", "grain Double -1", "grain-side Integer 8", "method String \"adaptive\"", "planes String \"y\"",
            "prefilter Integer 0", "seed Integer64 0", "show String \"result\"", "strength Double -1", "threads Integer 1",
        ];
        UseGStreamer();
        MatchCollection properties = Regex.Matches(
            Shell("LC_ALL=C gst-inspect-1.0 adadeband").Expect().Text,
            @"\n  (\S+) *: .*\n.*PLAYING.*\n +(\w+)\..*Default: +(\S+)");

        Assert.Empty(released.Except(properties.Select(match => match.Result("$1 $2 $3"))));
    }
}
