using System.Security.Cryptography;

namespace AdaDeband.FFmpeg;

/// <summary>Tells one source from another on any machine and under any name, without reading all of it.</summary>
/// <param name="Length">The file's size in bytes.</param>
/// <param name="Sample">The SHA-256 of pieces that are spread evenly from its start to its end.</param>
internal sealed record SourceIdentity(long Length, string Sample)
{
    private const int Pieces = 64, PieceInBytes = 64 * 1024;

    /// <summary>The size of a regular file, or else 0. Opening a FIFO to ask would block.</summary>
    public static long LengthOf(string path)
    {
        if (!Disk.IsFile(path) || FileStatus.Of(path) is { IsRegular: false }) return 0;
        using var file = Disk.Open(path);
        return RandomAccess.GetLength(file);
    }

    public static SourceIdentity Of(string path)
    {
        using var file = Disk.Open(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        long length = RandomAccess.GetLength(file);
        byte[] piece = new byte[Math.Min(length, PieceInBytes)];
        for (int i = 0; i < Pieces; i++)
            hash.AppendData(piece, 0, RandomAccess.Read(file, piece, (length - piece.Length) * i / (Pieces - 1)));
        return new(length, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    public bool IsThatOf(string path) => Length > 0 && LengthOf(path) == Length && Of(path) == this;
}
