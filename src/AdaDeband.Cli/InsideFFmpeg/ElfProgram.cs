using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AdaDeband.Cli;

/// <summary>What the header of a 64-bit Linux program says of how it is loaded.</summary>
/// <param name="Machine">The processor that it is for.</param>
/// <param name="Loader">Its dynamic loader, which a static program lacks.</param>
/// <param name="Libraries">The shared libraries that it names.</param>
internal sealed record ElfProgram(int Machine, string? Loader, IReadOnlyList<string> Libraries)
{
    private const int Loadable = 1, Dynamic = 2, Interpreter = 3, Needed = 1, StringTable = 5;
    private const int LongestName = 256, LargestTable = 1 << 16;

    /// <summary>Null if the file is no such program.</summary>
    public static ElfProgram? Read(string path)
    {
        using SafeFileHandle file = Disk.Open(path);
        byte[] header = Bytes(0, 64);
        if (header is not [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..] || header.Length < 64) return null;

        int count = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(56));
        Segment[] segments = Table<Segment>(BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(32)), count * 56);
        Segment loader = Array.Find(segments, segment => segment.Type == Interpreter);
        Segment dynamic = Array.Find(segments, segment => segment.Type == Dynamic);
        Entry[] entries = Table<Entry>(dynamic.Offset, dynamic.SizeInFile);

        // The names' place is given as an address in memory.
        long names = Array.Find(entries, entry => entry.Tag == StringTable).Value;
        Segment holder = Array.Find(
            segments, part => part.Type == Loadable && names >= part.Address && names - part.Address < part.SizeInFile);
        List<string> libraries = [];
        foreach (Entry entry in entries)
            if (entry.Tag == Needed) libraries.Add(Text(names - holder.Address + holder.Offset + entry.Value));
        return new(
            BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(18)), loader.Type == 0 ? null : Text(loader.Offset), libraries);

        byte[] Bytes(long offset, long length)
        {
            byte[] bytes = new byte[Math.Clamp(length, 0, LargestTable)];
            return offset < 0 ? [] : bytes[..RandomAccess.Read(file, bytes, offset)];
        }

        T[] Table<T>(long offset, long length)
            where T : struct => MemoryMarshal.Cast<byte, T>(Bytes(offset, length)).ToArray();

        string Text(long offset) => RawText.From(Bytes(offset, LongestName)).Split('\0')[0];
    }

    private readonly record struct Segment(
        int Type, int Flags, long Offset, long Address, long PhysicalAddress, long SizeInFile, long SizeInMemory, long Alignment);

    private readonly record struct Entry(long Tag, long Value);
}
