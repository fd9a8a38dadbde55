using System.Buffers.Binary;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>What the input hides stays hidden.</summary>
public sealed class HiddenContentTests : MediaTest
{
    private const string Cropping = "--cropping 0:2,4,14,12 --display-dimensions 0:80x48";

    [Theory]
    [InlineData("in.mkv", false)]
    [InlineData("in.mkv", true)]
    [InlineData("in.mov", false)]
    public void What_the_container_crops_is_cut_off(string name, bool isPiped)
    {
        string whole = Make($"whole-{name}", $"{Picture} -pix_fmt yuv420p -aspect 3:2");
        if (name == "in.mov") Folder.Write(name, WithAperture(File.ReadAllBytes(whole)));
        else ChildProcess.Run("mkvmerge", ["-o", Folder[name], .. Cropping.Split(' '), whole]).Expect();
        using var pipe = new Unseekable(File.ReadAllBytes(Folder[name]));
        using FFmpegSource source =
            isPiped ? FFmpegSource.Open(pipe, null, Cancellation) : FFmpegSource.Open(Folder[name], null, Cancellation);

        Assert.Equal((80, 48, 1), (source.Info.Format.Width, source.Info.Format.Height, source.Info.PixelAspect.ToDouble()));
        Assert.Equal(SamplesByFFmpeg(whole, "-vf crop=80:48:2:4"), Samples(source));
    }

    [Theory]
    [InlineData("out.mkv")]
    [InlineData("out.ts")]
    [InlineData("out.webm")]
    [InlineData("out.mp4")]
    public void What_an_edit_list_cuts_is_in_no_stream(string name)
    {
        Make("whole.mp4", @"-f lavfi -i testsrc2=s=96x64:r=25:d=2 -f lavfi -i aevalsrc=lt(t\,0.9)*sin(3000*t):d=2:s=48000 " +
            "-map 0 -map 0 -map 1 -pix_fmt yuv420p");
        string output = Transcode(Make("in.mp4", "-ss 1 -i @whole.mp4 -map 0 -c copy"), name);

        var probed = Probed.File(output);
        Assert.Equal([25, 25], probed.Of("video").Select(video => probed.FramesOf(video).Length));
        Assert.Equal(8000, Heard(output).Length, 500.0);
        Assert.InRange(Heard(output).Max(), 0, 500);
    }

    [Theory]
    [InlineData("25", "10:00:00:00", "10:00:01:00")]
    [InlineData("25", "23:59:59:10", "00:00:00:10")]
    [InlineData("30000/1001", "00:00:59;10", "00:01:00;12")]
    public void A_timecode_moves_with_the_start(string rate, string before, string after)
    {
        string input = Make("in.mov", $"-f lavfi -i testsrc2=s=96x64:r={rate}:d=2 -pix_fmt yuv420p -timecode {before}");
        string output = Transcode(input, "out.mov", reading: new() { Start = TimeSpan.FromSeconds(1) });

        Assert.Equal(after, Probed.File(output).Video.Tag("timecode"));
    }

    // The box goes before avcC, and each box around it grows. The index is last in the file, so no offset moves.
    private static byte[] WithAperture(byte[] file)
    {
        byte[] box = new byte[40];
        int[] words = [40, 0x636C6170, 80, 1, 48, 1, -6, 1, -4, 1];
        for (int i = 0; i < words.Length; i++) BinaryPrimitives.WriteInt32BigEndian(box.AsSpan(4 * i), words[i]);
        int at = file.AsSpan().LastIndexOf("moov"u8);
        foreach (string parent in (string[])["moov", "trak", "mdia", "minf", "stbl", "stsd", "avc1"])
        {
            at += file.AsSpan(at).IndexOf(System.Text.Encoding.ASCII.GetBytes(parent));
            Span<byte> size = file.AsSpan(at - 4);
            BinaryPrimitives.WriteInt32BigEndian(size, BinaryPrimitives.ReadInt32BigEndian(size) + box.Length);
        }

        at += file.AsSpan(at).IndexOf("avcC"u8) - 4;
        return [.. file[..at], .. box, .. file[at..]];
    }

    private sealed class Unseekable(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }
}
