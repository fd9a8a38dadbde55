namespace AdaDeband.Cli;

/// <summary>The sizes of a run's input and output, for its summary.</summary>
internal static class FileSizes
{
    /// <summary>Such as <c>72 kB in and 85 kB out</c>.</summary>
    public static string Describe(Transcode transcode, Input input, Output output, PipelineResult result)
    {
        long frames = result.Totals.Frames;
        long read =
            input.Origin is UncompressedSource ? frames * input.Info.Format.SizeInBytes : FFmpegMedia.BytesRead(input.Origin);
        long written = transcode.Output.Format == "null" ? 0 : output.BytesCoded ?? frames * result.Format.SizeInBytes;
        return $"{Figures.Size(SizeOf(transcode.Input.Path, read))} in and " +
            $"{Figures.Size(SizeOf(transcode.Output.Path, written))} out";
    }

    // A pipe has no length, and a playlist's is not that of its video.
    private static long SizeOf(string path, long content)
    {
        if (path == MediaFile.Standard || !Disk.IsFile(path) || PendingFile.IsPipeOrDevice(path)) return content;
        try
        {
            using var file = Disk.Open(path);
            bool isList = Path.GetExtension(path).ToLowerInvariant() is ".m3u8" or ".m3u" or ".mpd" or ".ffconcat" or ".txt";
            return isList ? content : RandomAccess.GetLength(file);
        }
        catch (Exception error) when (FileFailure.Is(error) || error is NotSupportedException)
        {
            return content;
        }
    }
}
