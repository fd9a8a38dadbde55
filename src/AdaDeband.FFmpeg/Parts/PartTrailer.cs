using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Json;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Keeps a part's record at the very end of its file, so that a file that is cut short has none. The layout is a header that
/// makes players skip it, the JSON, the lengths of the file before that header and of the JSON, and a signature.
/// </summary>
internal static class PartTrailer
{
    private const int LengthsInBytes = 2 * sizeof(long), LongestHeader = 9;

    // Room for the settings, and for two numbers of twenty characters and their commas.
    private const int BytesBesidePackets = 1 << 20, BytesPerPacket = 42;

    private static ReadOnlySpan<byte> Signature => "AdaDeband part\n"u8;

    private static int FooterInBytes => LengthsInBytes + Signature.Length;

    public static bool Suits(OutputFormat format) =>
        format.IsMp4Family || format.IsMatroskaFamily || format.Name is "mpegts" or "nut";

    /// <param name="path">The finished file.</param>
    /// <param name="format">Its container.</param>
    /// <param name="describe">Makes the record from the file's checksum.</param>
    public static void Append(string path, OutputFormat format, Func<string, PartRecord> describe)
    {
        using var file = new FileStream(Disk.Open(path, FileAccess.ReadWrite), FileAccess.ReadWrite);
        long bodyLength = file.Length;
        byte[] Json(string checksum) => JsonSerializer.SerializeToUtf8Bytes(describe(checksum), PartJson.Default.PartRecord);
        int jsonLength = Json(Checksum(file, 0)).Length, length = jsonLength + FooterInBytes;
        byte[] header = format.IsMp4Family ? [.. BigEndian(8L + length)[4..], .. "free"u8]
            : format.IsMatroskaFamily ? [0xEC, 0x01, .. BigEndian(length)[1..]]
            : [];
        if (format.IsMatroskaFamily) GrowSegment(file, header.Length + length);
        byte[] json = Json(Checksum(file, bodyLength));
        file.Write([.. header, .. json, .. BigEndian(bodyLength), .. BigEndian(jsonLength), .. Signature]);
    }

    /// <exception cref="MediaException">The file is no whole part that this version can read.</exception>
    public static PartRecord Read(string path, string name, Func<long> countPackets)
    {
        using var file = new FileStream(Disk.Open(path), FileAccess.Read);
        byte[] footer = file.CanSeek && file.Length >= FooterInBytes ? ReadEnd(file, FooterInBytes) : [];
        if (!footer.AsSpan().EndsWith(Signature))
            throw new MediaException($"{name} is cut short, or was not made by --segment; make that part again.");

        var damaged = new MediaException($"{name} is damaged; make that part again.");
        long bodyLength = BinaryPrimitives.ReadInt64BigEndian(footer);
        long jsonLength = BinaryPrimitives.ReadInt64BigEndian(footer.AsSpan(sizeof(long)));
        if (jsonLength < 0 || bodyLength < 0 || file.Length - FooterInBytes - jsonLength - bodyLength is < 0 or > LongestHeader
            || jsonLength > Array.MaxLength - FooterInBytes
            || (jsonLength > BytesBesidePackets && jsonLength > BytesBesidePackets + BytesPerPacket * countPackets()))
        {
            throw damaged;
        }

        PartRecord? record = Parse(ReadEnd(file, (int)jsonLength + FooterInBytes).AsSpan(0, (int)jsonLength), name);
        return record is { IsSound: true } && record.Checksum == Checksum(file, bodyLength) ? record : throw damaged;
    }

    private static PartRecord? Parse(ReadOnlySpan<byte> json, string name)
    {
        try
        {
            int version = JsonElement.Parse(json).GetProperty("version").GetInt32();
            return version is > 0 and <= PartRecord.LatestVersion
                ? JsonSerializer.Deserialize(json, PartJson.Default.PartRecord)
                : throw new MediaException(
                    $"{name} has a record of version {version}, and this adadeband reads up to {PartRecord.LatestVersion}; " +
                    "join with the one that made it.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    // Readers warn of bytes after Matroska's one segment, whose size follows its ID near the start, in eight bytes.
    private static void GrowSegment(FileStream file, int bytes)
    {
        byte[] start = new byte[128];
        RandomAccess.Read(file.SafeFileHandle, start, 0);
        int place = start.AsSpan().IndexOf((ReadOnlySpan<byte>)[0x18, 0x53, 0x80, 0x67, 0x01]) + 4;

        // The size is left unknown under -live 1.
        if (place < 4 || start[place + 1] == 0xFF) return;
        file.Position = place;
        file.Write(BigEndian(BinaryPrimitives.ReadInt64BigEndian(start.AsSpan(place)) + bytes));
    }

    private static byte[] ReadEnd(FileStream file, int count)
    {
        byte[] bytes = new byte[count];
        file.Seek(-count, SeekOrigin.End);
        file.ReadExactly(bytes);
        return bytes;
    }

    // Leaves the file just after what it hashed.
    private static string Checksum(FileStream file, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 20];
        file.Position = 0;
        while (file.Read(buffer, 0, (int)Math.Clamp(length - file.Position, 0, buffer.Length)) is > 0 and int count)
            hash.AppendData(buffer, 0, count);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static byte[] BigEndian(long value)
    {
        byte[] bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        return bytes;
    }
}
