namespace AdaDeband.FFmpeg;

/// <summary>A short code for symbols that were counted. As JPEG demands, no word is over 16 bits or all ones.</summary>
internal sealed class HuffmanCode
{
    public const int Symbols = 256;

    private const int LongestInBits = 16;

    private readonly (int Bits, int Length)[] _words = new (int, int)[Symbols];

    public HuffmanCode(long[] counts)
    {
        // A further symbol, which never occurs, takes the word of all ones.
        long[] weights = [.. counts, 0];
        int[] used = [.. Enumerable.Range(0, Symbols).Where(symbol => counts[symbol] > 0)], lengths;
        while ((lengths = LengthsFor([.. used, Symbols], weights)).Max() > LongestInBits)
            weights = Array.ConvertAll(weights, weight => (weight + 1) / 2);

        int[] ordered = [.. used.OrderBy(symbol => lengths[symbol])];
        int next = 0, length = 0;
        foreach (int symbol in ordered)
        {
            (next, length) = (next << lengths[symbol] - length, lengths[symbol]);
            _words[symbol] = (next++, length);
        }

        Table =
        [
            .. Enumerable.Range(1, LongestInBits).Select(bits => (byte)ordered.Count(symbol => lengths[symbol] == bits)),
            .. ordered.Select(symbol => (byte)symbol),
        ];
    }

    /// <summary>As a file states it: how many words have each length, and then their symbols.</summary>
    public byte[] Table { get; }

    public (int Bits, int Length) this[int symbol] => _words[symbol];

    private static int[] LengthsFor(int[] symbols, long[] weights)
    {
        int[] lengths = new int[weights.Length];
        var groups = new PriorityQueue<int[], long>(symbols.Select(symbol => (new[] { symbol }, weights[symbol])));
        while (groups.TryDequeue(out int[]? rarest, out long weight) && groups.TryDequeue(out int[]? next, out long nextWeight))
        {
            int[] joined = [.. rarest, .. next];
            foreach (int symbol in joined) lengths[symbol]++;
            groups.Enqueue(joined, weight + nextWeight);
        }

        return lengths;
    }
}
