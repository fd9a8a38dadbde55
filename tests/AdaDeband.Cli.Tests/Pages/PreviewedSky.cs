using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>
/// A preview of one small scene, which the tests of its page share. It has a dark sky with bands above a bright one, and noise
/// on the left. It is shorter than a trial, so a trial and its command see the same frames.
/// </summary>
public sealed class PreviewedSky : CommandTest
{
    public const int Width = 320, Height = 192;

    private const string Sky = "geq='if(lt(Y,96),30,200)+floor(X/20)+if(lt(X,140),20*random(0),0)':140-Y/30:124";

    private readonly Dictionary<string, byte[]> _results = [];

    public PreviewedSky()
    {
        string film = $"color=s={Width}x{Height}:d=0.04,{Sky},loop=2:1";
        Folder.Write(Tab.AwkwardName, RealFFmpeg.Run("-f", "lavfi", "-i", film, "-f", "yuv4mpegpipe", "-"));
        Run(["preview", "--seed", "3", Tab.AwkwardName, "page.html"]).Expect();
        Folder.Write("other.html", "<!doctype html><p id=other>"u8);
    }

    public string Page => Folder["page.html"];

    public string OtherPage => Folder["other.html"];

    /// <summary>Runs a command from the page, which must write a new file, and returns its first frame as 16-bit YUV.</summary>
    public byte[] ResultOf(string command)
    {
        if (_results.TryGetValue(command, out byte[]? known)) return known;
        string[] before = [.. Folder.Names];
        Shell($"cd / && {command}").Expect();
        string written = Assert.Single(Folder.Names.Except(before));
        return _results[command] = RealFFmpeg.Run(
            "-i", $"file:{Folder[written]}", "-frames:v", "1", "-pix_fmt", "yuv420p16le", "-f", "rawvideo", "-");
    }
}
