using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>The pixels that a container hides on each side of its pictures.</summary>
internal readonly record struct Crop(int Top, int Bottom, int Left, int Right)
{
    /// <summary>The number of <c>AV_PKT_DATA_FRAME_CROPPING</c>. FFmpeg has it from 7.1 on, and so 7's table does not.</summary>
    public static int? SideDataType { get; } = Enumerable.Range(0, 64).Cast<int?>()
        .FirstOrDefault(type => ffmpeg.av_packet_side_data_name((AVPacketSideDataType)type!) == "Frame Cropping");

    public static Crop Of(IReadOnlyDictionary<int, byte[]> sideData)
    {
        if (SideDataType is not { } type || sideData.GetValueOrDefault(type) is not { Length: >= 16 } sides) return default;
        return new(Side(0), Side(1), Side(2), Side(3));

        int Side(int index) => BinaryPrimitives.ReadInt32LittleEndian(sides.AsSpan(4 * index));
    }

    /// <summary>Whether it leaves something of a picture.</summary>
    public bool Fits(int width, int height) =>
        (Top | Bottom | Left | Right) >= 0 && (long)Left + Right < width && (long)Top + Bottom < height;

    public FrameFormat Inside(FrameFormat format) =>
        format with { Width = format.Width - Left - Right, Height = format.Height - Top - Bottom };

    /// <summary>Narrows a planar picture, without a copy. An odd edge moves subsampled chroma by half a sample.</summary>
    public void Apply(NativeFrame picture, FrameFormat format)
    {
        FrameFormat ratio = format with { Width = 4, Height = 4 };
        for (int index = 0; index < format.PlaneCount; index++)
        {
            picture.Data[index] += Top * ratio.PlaneHeight(index) / 4 * (nint)picture.LineSizesInBytes[index]
                + Left * ratio.PlaneWidth(index) / 4 * format.BytesPerSample;
        }

        (picture.Width, picture.Height) = (Inside(format).Width, Inside(format).Height);
    }
}
