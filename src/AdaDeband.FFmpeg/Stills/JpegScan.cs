using System.Numerics;

namespace AdaDeband.FFmpeg;

/// <summary>The blocks of a picture's three planes, in the order and the code of a baseline JPEG's one scan.</summary>
internal sealed class JpegScan
{
    private const int EndOfBlock = 0x00, SixteenZeros = 0xF0;

    private readonly short[] _levels;

    // The plane of each block in a unit, which is as large as one block of chroma.
    private readonly int[] _planesOfUnit;

    public JpegScan(NativeFrame picture)
    {
        FrameFormat format = PictureShape.Of(picture).Planes;
        LumaBlocks = (format.Chroma == ChromaLayout.Yuv444 ? 1 : 2, format.Chroma == ChromaLayout.Yuv420 ? 2 : 1);
        _planesOfUnit = [.. new int[LumaBlocks.Across * LumaBlocks.Down], 1, 2];
        int columns = (format.PlaneWidth(1) - 1) / JpegBlock.Side + 1, rows = (format.PlaneHeight(1) - 1) / JpegBlock.Side + 1;
        _levels = new short[columns * rows * _planesOfUnit.Length * JpegBlock.Area];
        for (int block = 0; block < _levels.Length / JpegBlock.Area; block++)
        {
            var (unit, member) = Math.DivRem(block, _planesOfUnit.Length);
            var (y, x) = Math.DivRem(unit, columns);
            int plane = _planesOfUnit[member];
            if (plane == 0)
                (x, y) = (x * LumaBlocks.Across + member % LumaBlocks.Across, y * LumaBlocks.Down + member / LumaBlocks.Across);
            JpegBlock.Quantise(picture.PlaneOf(format, plane), x * JpegBlock.Side, y * JpegBlock.Side, Levels(block));
        }

        long[][] counts = [.. Enumerable.Range(0, 4).Select(_ => new long[HuffmanCode.Symbols])];
        ListSymbols((code, symbol, _) => counts[code][symbol]++);
        Codes = Array.ConvertAll(counts, ofCode => new HuffmanCode(ofCode));
    }

    /// <summary>How many blocks of luma go with one of chroma.</summary>
    public (int Across, int Down) LumaBlocks { get; }

    /// <summary>Those of luma's means, of its other waves, and the same two for chroma.</summary>
    public HuffmanCode[] Codes { get; }

    public void WriteTo(List<byte> file)
    {
        long waiting = 0;
        int waitingBits = 0;
        ListSymbols((code, symbol, level) =>
        {
            var (word, length) = Codes[code][symbol];
            int size = symbol & 15;
            Put(word << size | (level < 0 ? level - 1 : level) & (1 << size) - 1, length + size);
        });
        Put(0x7F, 7);

        void Put(int bits, int count)
        {
            waiting = waiting << count | (uint)bits;
            for (waitingBits += count; waitingBits >= 8; waitingBits -= 8)
            {
                file.Add((byte)(waiting >> waitingBits - 8));

                // Alone, this byte would begin a marker.
                if (file[^1] == 0xFF) file.Add(0);
            }
        }
    }

    private static int SizeOf(int level) => 32 - BitOperations.LeadingZeroCount((uint)Math.Abs(level));

    private Span<short> Levels(int block) => _levels.AsSpan(block * JpegBlock.Area, JpegBlock.Area);

    // A symbol holds the number of zeros before a level, and the level's size in bits. A mean is told from the one before it.
    private void ListSymbols(Action<int, int, int> take)
    {
        Span<int> means = [0, 0, 0];
        for (int block = 0; block < _levels.Length / JpegBlock.Area; block++)
        {
            Span<short> levels = Levels(block);
            int plane = _planesOfUnit[block % _planesOfUnit.Length], code = plane == 0 ? 0 : 2, zeros = 0;
            take(code, SizeOf(levels[0] - means[plane]), levels[0] - means[plane]);
            means[plane] = levels[0];
            foreach (short level in levels[1..])
            {
                for (; level != 0 && zeros >= 16; zeros -= 16) take(code + 1, SixteenZeros, 0);
                if (level != 0) take(code + 1, zeros << 4 | SizeOf(level), level);
                zeros = level == 0 ? zeros + 1 : 0;
            }

            if (zeros > 0) take(code + 1, EndOfBlock, 0);
        }
    }
}
