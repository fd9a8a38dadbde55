using AdaDeband.Masks;

namespace AdaDeband.Detection;

/// <summary>
/// Luma's texture at the size of chroma. Two colours can meet in a step as low as a band's, and only the edge in luma tells
/// that they must not mix.
/// </summary>
internal sealed class LumaGuide
{
    private readonly BitMask _shrunk = new();

    /// <summary>The texture, grown by one sample, since chroma may be sited beside its luma.</summary>
    public BitMask Texture { get; } = new();

    public void Follow(BitMask luma, Subsampling subsampling)
    {
        _shrunk.Reset(Subsampling.Shrink(luma.Width, subsampling.Across), Subsampling.Shrink(luma.Height, subsampling.Down));
        int bitsPerWord = 64 >> subsampling.Across;
        for (int y = 0; y < luma.Height; y++)
        {
            Span<ulong> source = luma.Row(y), result = _shrunk.Row(y >> subsampling.Down);
            for (int word = 0; word < source.Length; word++)
            {
                ulong bits = source[word];
                if (bits == 0) continue;
                for (int halving = 0; halving < subsampling.Across; halving++) bits = BitRow.MergePairs(bits);
                result[word >> subsampling.Across] |= bits << word * bitsPerWord % 64;
            }
        }

        Texture.Apply<Dilate>(_shrunk);
    }
}
