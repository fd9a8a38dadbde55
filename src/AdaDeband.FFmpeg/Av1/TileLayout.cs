namespace AdaDeband.FFmpeg;

/// <summary>The tiles in an AV1 frame header: section 5.9.15 of the specification. Sizes are in superblocks.</summary>
internal static class TileLayout
{
    private const int WidestInPixels = 4096, LargestInPixels = 4096 * 2304, MostInALine = 64;

    public static void Skip(BitReader bits, int width, int height, int superblockBits)
    {
        int columns = (width - 1 >> superblockBits) + 1, rows = (height - 1 >> superblockBits) + 1;
        int widest = WidestInPixels >> superblockBits, leastAcross = Doublings(widest, columns), across, down;
        int least = Math.Max(leastAcross, Doublings(LargestInPixels >> 2 * superblockBits, columns * rows));
        if (bits.Flag())
        {
            across = bits.CountUp(leastAcross, Doublings(1, Math.Min(columns, MostInALine)));
            down = bits.CountUp(Math.Max(least - across, 0), Doublings(1, Math.Min(rows, MostInALine)));
        }
        else
        {
            List<int> widths = ReadSizes(bits, columns, widest);
            int largest = least > 0 ? columns * rows >> least + 1 : columns * rows;
            across = Doublings(1, widths.Count);
            down = Doublings(1, ReadSizes(bits, rows, Math.Max(largest / widths.Max(), 1)).Count);
        }

        if (across + down > 0) bits.Skip(across + down + 2);
    }

    private static List<int> ReadSizes(BitReader bits, int left, int largest)
    {
        List<int> sizes = [];
        for (; left > 0; left -= sizes[^1]) sizes.Add(bits.Below(Math.Min(left, largest)) + 1);
        return sizes;
    }

    private static int Doublings(int from, int toAtLeast)
    {
        int count = 0;
        while (from << count < toAtLeast) count++;
        return count;
    }
}
