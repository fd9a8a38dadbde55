namespace AdaDeband;

/// <summary>
/// Random numbers that are the same on every machine and runtime, which <see cref="Random"/> does not promise. It is
/// SplitMix64 (Steele, Lea and Flood, 2014), and any pair of seed and stream starts a sequence of its own.
/// </summary>
internal struct SeededRandom(long seed, long stream)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong _state = Scramble(Scramble((ulong)seed + GoldenRatio) + (ulong)stream);

    /// <summary>A whole number from 0 up to, but not including, <paramref name="limit"/>.</summary>
    public int Below(int limit) => (int)((Scramble(_state += GoldenRatio) >> 32) * (uint)limit >> 32);

    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}
