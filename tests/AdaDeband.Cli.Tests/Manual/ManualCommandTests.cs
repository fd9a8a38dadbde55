using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs the commands of the README, the guides and the reference as they stand, on small files of their names.</summary>
public sealed class ManualCommandTests : HostTest
{
    // Their commands build, install or measure, for minutes. scripts/test-packages runs those that install.
    private static readonly string[] PagesForTheCheckout =
        ["install", "platforms", "ffmpeg-versions", "c-library", "quality", "after-the-encoder", "speed", "results"];

    // These build the project, need root or other hosts, or run until they are stopped.
    private const string NotHere = @"^scripts/(install|demo|test)\b|^sudo |--sshlogin|://|--config live\.json";

    private const string Files = """
        ffmpeg -v error -f lavfi -i 'color=s=320x180:d=0.24,geq=40+(X+Y+N)/30:120+X/60:128' -f lavfi -i sine=d=0.24 \
            -deadline realtime in.webm -preset ultrafast -c:a aac in.mkv in.yuv -frames:v 1 sky.jpg &&
        mkdir bin films photos frames && cp in.mkv films && cp sky.jpg photos && ffmpeg -v error -i sky.jpg frames/1.png &&
        ln -s "$ADADEBAND" bin/adadeband && ln -s "$CHECKOUT/scripts" scripts
        """;

    // A player needs a screen, and would play in real time.
    private const string Player = "mpv() { xvfb-run --auto-servernum mpv --no-config --gpu-sw=yes --ao=null --frames=1 \"$@\"; }";

    public static TheoryData<string> Pages { get; } = new(ManualPage.All
        .Where(page => !PagesForTheCheckout.Contains(Path.GetFileNameWithoutExtension(page.Name)) && page.Commands.Any())
        .Select(page => page.Name));

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_work(string page)
    {
        UseGStreamer();
        Variables["PATH"] = $"{Folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        Shell(Files).Expect();
        foreach (string command in new ManualPage(page).Commands.Where(command => !Regex.IsMatch(command, NotHere)))
        {
            // Several examples of a page may name the same output.
            string before = command.Contains(" out.") && !command.Contains(" score ") ? "rm -f out.*" : ":";
            ProcessResult result = Shell($"{Player}; {before}; {command.Replace("/opt/deband", "links")}");

            // mpv and ffmpeg go on without a shader that fails.
            string said = result.Text + result.Error;
            Assert.True(result.ExitCode == 0 && !Regex.IsMatch(said, "ERROR|Failed executing|not open"), $"{command}\n{said}");
        }
    }
}
