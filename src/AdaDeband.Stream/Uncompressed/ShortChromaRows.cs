namespace AdaDeband.Streaming;

/// <summary>
/// A fault of FFmpeg 5.1's Y4M writer: in deep video of odd width, it leaves out the last byte of each chroma row.
/// </summary>
internal static class ShortChromaRows
{
    public static bool CanAffect(FrameFormat format) =>
        format is { Depth: > 8, Chroma: ChromaLayout.Yuv420 or ChromaLayout.Yuv422 } && format.Width % 2 == 1;

    public static int MissingBytes(FrameFormat format) => 2 * format.PlaneHeight(1);

    /// <summary>
    /// Spreads the rows to their places, last first, and gives each row's broken sample the value of its neighbour.
    /// </summary>
    public static void Mend(PooledFrame frame)
    {
        int rows = MissingBytes(frame.Format), rowInBytes = 2 * frame.Format.PlaneWidth(1);
        Span<byte> chroma = frame.Bytes.Span[^(rows * rowInBytes)..];
        for (int y = rows - 1; y >= 0; y--)
        {
            Span<byte> row = chroma.Slice(y * rowInBytes, rowInBytes);
            chroma.Slice(y * (rowInBytes - 1), rowInBytes - 1).CopyTo(row);
            if (rowInBytes > 2) row[^4..^2].CopyTo(row[^2..]);
            else BitConverter.TryWriteBytes(row, (ushort)(1 << frame.Format.Depth - 1));
        }
    }

    public static string Explain(string name) =>
        $"{name} has chroma rows that are one byte short, as FFmpeg 5.1 writes deep Y4M of odd width, so the last chroma " +
        "column of each such frame was filled in; give adadeband the original file, or use an even width or yuv444p.";
}
