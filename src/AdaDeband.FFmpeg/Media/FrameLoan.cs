using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Lends a frame's planes to libav without a copy. The frame is disposed when libav lets go of them, on any thread.
/// </summary>
internal static unsafe class FrameLoan
{
    // What libav's widest vector code needs of rows.
    private const int Alignment = 32;

    /// <summary>Fills an empty picture, and owns the frame from here on, even if it throws.</summary>
    public static void Fill(NativeFrame picture, Frame frame, ColorTags color)
    {
        try
        {
            PictureShape.Of(frame.Format, color).Describe(picture);
        }
        catch
        {
            frame.Dispose();
            throw;
        }

        if (CanLend(frame)) Lend(picture, frame);
        else
            using (frame) Copy(picture, frame);
    }

    private static nint AddressOf(ReadOnlyPlane plane)
    {
        fixed (byte* start = plane.Bytes) return (nint)start;
    }

    // Encoders read whole blocks, so only planes that are known to have room after them are lent.
    private static bool CanLend(Frame frame)
    {
        if (PictureShape.HeldBy(frame.Format) != frame.Format) return false;
        if (frame is not (PooledFrame or DecodedFrame) || frame.Origin is not (null or PooledFrame or DecodedFrame)) return false;
        for (int i = 0; i < frame.Format.PlaneCount; i++)
        {
            ReadOnlyPlane plane = frame.GetPlane(i);
            if ((AddressOf(plane) | plane.StrideInBytes) % Alignment != 0) return false;
        }

        // Several encoders take one stride for both planes of chroma.
        return frame.Format.PlaneCount < 3 || frame.GetPlane(1).StrideInBytes == frame.GetPlane(2).StrideInBytes;
    }

    private static void Lend(NativeFrame picture, Frame frame)
    {
        for (int i = 0; i < frame.Format.PlaneCount; i++)
            (picture.Data[i], picture.LineSizesInBytes[i]) = (AddressOf(frame.GetPlane(i)), frame.GetPlane(i).StrideInBytes);
        picture.FirstBuffer = Libav.Allocated(ffmpeg.av_buffer_create(
            (byte*)picture.Data[0],
            (ulong)frame.GetPlane(0).Bytes.Length,
            new() { Pointer = (nint)(delegate* unmanaged<nint, nint, void>)&Return },
            (void*)GCHandle<Frame>.ToIntPtr(new(frame)),
            ffmpeg.AV_BUFFER_FLAG_READONLY));
    }

    private static void Copy(NativeFrame picture, Frame frame)
    {
        picture.Allocate();
        for (int i = 0; i < frame.Format.PlaneCount; i++)
        {
            ReadOnlyPlane source = frame.GetPlane(i);
            Plane copy = picture.PlaneOf(PictureShape.HeldBy(frame.Format), i);
            if (copy.Width == source.Width) source.CopyTo(copy);
            else Widen(source, copy);
        }
    }

    private static void Widen(ReadOnlyPlane source, Plane destination)
    {
        for (int y = 0; y < source.Height; y++)
        {
            ReadOnlySpan<ushort> from = source.DeepRow(y);
            Span<ushort> to = destination.DeepRow(y);
            for (int x = 0; x < to.Length; x++) to[x] = from[x / 2];
        }
    }

    [UnmanagedCallersOnly]
    private static void Return(nint loan, nint _)
    {
        using var handle = GCHandle<Frame>.FromIntPtr(loan);
        handle.Target.Dispose();
    }
}
