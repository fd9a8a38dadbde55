using System.Buffers.Binary;

namespace AdaDeband.FFmpeg;

/// <summary>Corrects the whole file that libwebp makes of an animation. Any other packet is left as it is.</summary>
internal static class WebPAnimation
{
    // Within a chunk, with its name and length. A duration has three bytes, and flags follow them.
    private const int PlaysOffset = 12, DurationOffset = 20, Longest = 0xFFFFFF;

    /// <summary>libwebp is not told when the last frame ends, and gives it the mean time of the others.</summary>
    public static void SetLength(Span<byte> file, long milliseconds)
    {
        Span<byte> last = default;
        for (var chunks = FileChunks.OfWebP(file); chunks.MoveNext();)
        {
            if (chunks.Name != "ANMF") continue;
            if (!last.IsEmpty) milliseconds -= BinaryPrimitives.ReadInt32LittleEndian(last) & Longest;
            last = file[chunks.Whole][DurationOffset..];
        }

        if (last.IsEmpty) return;
        BinaryPrimitives.WriteInt32LittleEndian(last, last[3] << 24 | (int)Math.Clamp(milliseconds, 1, Longest));
    }

    /// <returns>Whether it is an animation.</returns>
    public static bool TrySetPlays(Span<byte> file, ushort plays)
    {
        for (var chunks = FileChunks.OfWebP(file); chunks.MoveNext();)
        {
            if (chunks.Name != "ANIM") continue;
            BinaryPrimitives.WriteUInt16LittleEndian(file[chunks.Whole][PlaysOffset..], plays);
            return true;
        }

        return false;
    }
}
