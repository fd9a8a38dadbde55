using System.Buffers.Binary;
using static AdaDeband.FFmpeg.BigEndian;

namespace AdaDeband.FFmpeg;

/// <summary>Puts an input's <see cref="PhotoLabels"/> into the picture files that an encoder has made.</summary>
/// <param name="labels">Those of the input's first picture.</param>
/// <param name="codec">The output's codec.</param>
/// <param name="pixelAspect">The output's, which these formats state together with the resolution.</param>
internal sealed class LabelWriter(PhotoLabels labels, string codec, Rational pixelAspect)
{
    private bool _isFirst = true;

    public static bool WritesResolution(string codec) => codec is "png" or "mjpeg" or "tiff" or "bmp";

    public void AddTo(NativePacket packet)
    {
        if (codec == "png") packet.Rewrite(InPng(packet.Data));
        else if (labels.DotsPerInch is not null && WritesResolution(codec)) packet.Rewrite(WithResolution(packet.Data.ToArray()));
        _isFirst = false;
    }

    // FFmpeg takes the resolution across over that down for the pixel's aspect.
    private (int Across, int Down) Dots(double inchesPerUnit) => (
        (int)Math.Round(labels.DotsPerInch!.Value * inchesPerUnit),
        (int)Math.Round(labels.DotsPerInch.Value * inchesPerUnit / (pixelAspect.IsKnown ? pixelAspect.ToDouble() : 1)));

    // What the encoder says of colour follows the tags that the user may have set, and so it stays. Text is of one picture.
    private byte[] InPng(ReadOnlySpan<byte> file)
    {
        const int HeaderEnd = 33;
        HashSet<string> written = [];
        Range resolution = HeaderEnd..HeaderEnd;
        for (var chunks = FileChunks.OfPng(file); chunks.MoveNext() && chunks.Name != "IDAT"; written.Add(chunks.Name))
            if (chunks.Name == "pHYs" && labels.DotsPerInch is not null) resolution = chunks.Whole;
        if (written.Overlaps(["gAMA", "cICP", "iCCP"])) written.Add("sRGB");
        if (written.Contains("gAMA")) written.Add("cICP");
        List<byte> added =
        [
            .. labels.PngChunks.Where(chunk => PhotoLabels.IsText(chunk.Name) ? _isFirst : !written.Contains(chunk.Name))
                .SelectMany(chunk => chunk.Bytes),
        ];
        if (labels.DotsPerInch is not null && Dots(1 / PhotoLabels.MetresPerInch) is var (across, down))
            added.AddRange(FileChunks.ForPng("pHYs"u8, [.. Four(across), .. Four(down), 1]));
        return [.. file[..HeaderEnd], .. added, .. file[HeaderEnd..resolution.Start], .. file[resolution.End..]];
    }

    private byte[] WithResolution(byte[] file)
    {
        var (across, down) = Dots(codec == "bmp" ? 1 / PhotoLabels.MetresPerInch : 1);
        if (codec == "mjpeg")
        {
            const int JfifEnd = 20;
            byte[] jfif = [0xFF, 0xE0, 0, 16, .. "JFIF\0"u8, 1, 2, 1, .. Two(across), .. Two(down), 0, 0];
            return [.. file[..2], .. jfif, .. file[(file.AsSpan(2).StartsWith(jfif.AsSpan(..9)) ? JfifEnd : 2)..]];
        }

        // FFmpeg's TIFF is little-endian, and states dots per inch as a ratio over 1.
        var entries = new TiffDirectory(file);
        Write(codec == "bmp" ? 38 : entries.OffsetOf(TiffDirectory.ResolutionAcross), across);
        Write(codec == "bmp" ? 42 : entries.OffsetOf(TiffDirectory.ResolutionDown), down);
        return file;

        void Write(long? at, int value)
        {
            if (at is not null) BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan((int)at), value);
        }
    }
}
