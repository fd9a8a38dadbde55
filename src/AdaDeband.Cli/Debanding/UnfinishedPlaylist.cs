using System.Text;

namespace AdaDeband.Cli;

/// <summary>
/// Knows the playlist of a run that was stopped. Any other output takes its name only when it is whole, but a playlist grows
/// in place, so that players can follow it.
/// </summary>
internal static class UnfinishedPlaylist
{
    private const int LookInBytes = 1024;

    public static bool Is(string path)
    {
        if (!Disk.IsFile(path) || PendingFile.IsPipeOrDevice(path)) return false;
        try
        {
            using var file = Disk.Open(path);
            string start = TextAt(0), end = TextAt(Math.Max(0, RandomAccess.GetLength(file) - LookInBytes));

            // HLS closes its list of segments with a tag, and DASH calls its own static at the end.
            return start.StartsWith("#EXTM3U", StringComparison.Ordinal)
                ? end.Contains("#EXTINF", StringComparison.Ordinal) && !end.Contains("#EXT-X-ENDLIST", StringComparison.Ordinal)
                : start.Contains("<MPD", StringComparison.Ordinal)
                    && start.Contains("type=\"dynamic\"", StringComparison.Ordinal);

            string TextAt(long offset)
            {
                byte[] bytes = new byte[LookInBytes];
                return Encoding.Latin1.GetString(bytes, 0, RandomAccess.Read(file, bytes, offset));
            }
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            // What we cannot read is not what we left.
            return false;
        }
    }
}
