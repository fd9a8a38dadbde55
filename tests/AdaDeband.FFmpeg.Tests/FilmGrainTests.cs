using System.Runtime.InteropServices;
using AdaDeband.Streaming;
using AdaDeband.Testing;

namespace AdaDeband.FFmpeg.Tests;

/// <summary>
/// Has real encoders write every kind of AV1 header that they can, and a real decoder judge what we made of them.
/// </summary>
public sealed class FilmGrainTests : MediaTest
{
    private const int Width = 256, Height = 192, Bar = 32, Frames = 20;
    private const string Aom = "libaom-av1 -cpu-used 6", Svt = "libsvtav1 -preset 10";

    [Theory]
    [InlineData("yuv420p10le", $"{Svt} -g 9")]
    [InlineData("yuv420p", $"{Svt} -svtav1-params tile-columns=1:tile-rows=1:enable-qm=1:scm=1:enable-overlays=1")]
    [InlineData("yuv420p", "libsvtav1 -preset 5 -svtav1-params aq-mode=1")]
    [InlineData("yuv420p", "libaom-av1 -cpu-used 4 -aq-mode 1 -enable-global-motion 1 -lag-in-frames 12")]
    [InlineData("yuv420p", $"{Aom} -crf 0")]
    [InlineData("yuv420p", $"{Aom} -tiles 3x2 -aom-params num-tile-groups=2:timing-info=model")]
    [InlineData("yuv420p", $"{Aom} -error-resilience default -aom-params deltaq-mode=1:delta-lf-mode=1:timing-info=constant")]
    [InlineData("yuv420p", "libaom-av1 -usage realtime -cpu-used 8 -lag-in-frames 0 -aq-mode 3 -b:v 200k")]
    [InlineData("yuv420p", $"{Aom} -aom-params tune-content=screen:enable-order-hint=0:sb-size=128")]
    [InlineData("yuv422p10le", Aom)]
    [InlineData("yuv444p12le", Aom)]
    [InlineData("gray", Aom)]
    [InlineData("yuv420p", $"{Aom} -still-picture 1 -frames:v 1")]
    [InlineData("yuv420p", "librav1e -speed 10")]
    public void Only_grain_is_added_and_black_stays_clean(string format, string encoder)
    {
        Assert.SkipWhen(
            encoder.StartsWith("librav1e", StringComparison.Ordinal) && !HasEncoder("librav1e"), "There is no rav1e.");
        string plain = Make(
            "plain.ivf",
            $"-f lavfi -i testsrc2=s={Width}x{Height - Bar}:r={Frames}:d=1,eq=contrast=0.6,rotate=t/20:c=gray," +
            $"pad=iw:ih+{Bar}:0:{Bar} -pix_fmt {format} -color_range {(format == "gray" ? "pc" : "tv")} -c:v {encoder}");

        string grainy = Folder.Write("grainy.ivf", WithGrain(File.ReadAllBytes(plain), new(0.8, IsInColour: true, 0.5)));

        Assert.Equal(Decoded(plain), Decoded(grainy, "-export_side_data", "film_grain"));
        double[][] noise =
            [.. Luma(grainy, format).Zip(Luma(plain, format), (with, without) => with - without).Chunk(Width * Height)];
        Assert.NotEmpty(noise);
        Assert.All(
            noise, frame => Assert.InRange(Math.Sqrt(frame[(Width * 2 * Bar)..].Average(value => value * value)), 0.7, 0.95));
        Assert.All(noise, frame => Assert.InRange(frame[..(Width * Bar / 2)].Average(Math.Abs), 0, 0.06));
    }

    [Fact]
    public void A_header_that_is_misread_or_cut_is_refused()
    {
        byte[] file = File.ReadAllBytes(Make("plain.ivf", $"{Picture} -frames:v 1 -c:v {Aom}"));

        var failure =
            Assert.Throws<MediaException>(() => new FilmGrainWriter(new(1, IsInColour: false, 0)).AddTo(file.AsSpan(44, 24)));

        Assert.Contains("--dither blue", failure.Message);
    }

    [Fact]
    public void A_frame_that_names_two_references_gets_the_others_by_their_times()
    {
        var references = new ReferenceFrames();
        foreach (var (slot, hint) in ((int[])[126, 3, 1, 8, 127, 6, 16, 120]).Index()) references.Store(new(hint), 1 << slot);

        Assert.Equal([1, 2, 4, 7, 5, 3, 6], references.Infer(last: 1, golden: 7, orderHint: 4, bits: 7));
    }

    private static bool HasEncoder(string name) => FFmpegLibraries.Version is not null && Codec.Encoder(name) is not null;

    // IVF has a header of 32 bytes, and before each packet its size and its time.
    private static byte[] WithGrain(byte[] ivf, FilmGrain grain)
    {
        var writer = new FilmGrainWriter(grain);
        List<byte> result = [.. ivf[..32]];
        for (int at = 32, size; at < ivf.Length; at += 12 + size)
        {
            size = BitConverter.ToInt32(ivf, at);
            byte[] packet = writer.AddTo(ivf.AsSpan(at + 12, size));
            result.AddRange([.. BitConverter.GetBytes(packet.Length), .. ivf[(at + 4)..(at + 12)], .. packet]);
        }

        return [.. result];
    }

    private static byte[] Decoded(string path, params string[] options) =>
        RealFFmpeg.Run(["-xerror", "-c:v", "libdav1d", .. options, "-i", path, "-f", "rawvideo", "-"]);

    private static IEnumerable<double> Luma(string path, string format)
    {
        byte[] luma = SamplesByFFmpeg(path, "-vf extractplanes=y");
        double code = format.Contains("12") ? 16 : 4;
        return format.EndsWith("le", StringComparison.Ordinal)
            ? MemoryMarshal.Cast<byte, ushort>(luma).ToArray().Select(sample => sample / code)
            : luma.Select(sample => (double)sample);
    }
}
