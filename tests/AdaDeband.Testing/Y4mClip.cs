using System.Text;

namespace AdaDeband.Testing;

/// <summary>Y4M as bytes, made and taken apart without the product's reader and writer.</summary>
/// <param name="Tags">The header after its signature.</param>
/// <param name="Frames">The samples of each frame.</param>
public sealed record Y4mClip(string Tags, IReadOnlyList<byte[]> Frames)
{
    public byte[] Header => Encoding.Latin1.GetBytes($"YUV4MPEG2 {Tags}\n");

    /// <summary>8-bit 4:2:0 at 25 frames a second, whose bands move, and whose chroma is the frame's number.</summary>
    public static Y4mClip Banded(int frames, int width = 96, int height = 64) => new(
        $"W{width} H{height} F25:1 Ip A1:1 C420jpeg",
        [.. Enumerable.Range(0, frames).Select(n => BandedFrame(n, width, height))]);

    public static byte[] BandedFrame(int number, int width, int height)
    {
        byte[] samples = new byte[width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2)];
        Array.Fill(samples, (byte)number);
        for (int i = 0; i < width * height; i++) samples[i] = (byte)(40 + (i % width + number % 500) / 16 + i / width / 24);
        return samples;
    }

    /// <summary>Takes apart a stream whose frames have this many bytes. It must end after a whole frame.</summary>
    public static Y4mClip Parse(ReadOnlySpan<byte> bytes, int frameSize)
    {
        int end = bytes.IndexOf((byte)'\n');
        Xunit.Assert.True(end > 0 && bytes.StartsWith("YUV4MPEG2 "u8), "There is no Y4M header.");
        var frames = new List<byte[]>();
        for (ReadOnlySpan<byte> rest = bytes[(end + 1)..]; !rest.IsEmpty; rest = rest[(6 + frameSize)..])
        {
            Xunit.Assert.True(rest.StartsWith("FRAME\n"u8) && rest.Length >= 6 + frameSize, $"Frame {frames.Count} is broken.");
            frames.Add(rest.Slice(6, frameSize).ToArray());
        }

        return new(Encoding.Latin1.GetString(bytes[10..end]), frames);
    }

    public byte[] ToBytes(string marker = "FRAME")
    {
        using var bytes = new MemoryStream();
        bytes.Write(Header);
        foreach (byte[] frame in Frames)
        {
            bytes.Write(Encoding.Latin1.GetBytes($"{marker}\n"));
            bytes.Write(frame);
        }

        return bytes.ToArray();
    }
}
