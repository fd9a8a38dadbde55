namespace AdaDeband.FFmpeg;

/// <summary>What later AV1 headers depend on of a frame.</summary>
/// <param name="OrderHint">The low bits of its place in the order of showing.</param>
internal sealed record ReferenceFrame(int OrderHint)
{
    public bool IsKey { get; init; }

    /// <summary>Whether it is ever shown. Only such a frame describes its film grain.</summary>
    public bool IsShowable { get; init; }

    public (int Width, int Height) Size { get; init; }

    /// <summary>What each segment adds to the quantiser's index.</summary>
    public int[] QuantiserOffsets { get; init; } = new int[8];
}

/// <summary>The eight frames that an AV1 decoder keeps.</summary>
internal sealed class ReferenceFrames
{
    public const int Count = 8, All = 0xFF, UsedByAFrame = 7;

    private readonly ReferenceFrame[] _slots = [.. Enumerable.Repeat(new ReferenceFrame(0), Count)];

    public ReferenceFrame this[int slot] => _slots[slot];

    /// <summary>How far one order hint is after another, as they wrap round.</summary>
    public static int Distance(int hint, int from, int bits) => hint - from << 32 - bits >> 32 - bits;

    public void Store(ReferenceFrame frame, int slotFlags)
    {
        for (int slot = 0; slot < Count; slot++)
            if ((slotFlags >> slot & 1) != 0) _slots[slot] = frame;
    }

    /// <summary>The slots of a frame that names only two of them: section 7.8 of the specification.</summary>
    public int[] Infer(int last, int golden, int orderHint, int bits)
    {
        const int Backward = 4, SecondAlternative = 5, Alternative = 6;
        int[] used = [last, -1, -1, golden, -1, -1, -1];
        int After(int slot) => Distance(_slots[slot].OrderHint, orderHint, bits);
        int[] inOrder = [.. Enumerable.Range(0, Count).OrderBy(After)];
        IEnumerable<int> free = inOrder.Where(slot => !used.Contains(slot)), later = free.Where(slot => After(slot) >= 0);
        used[Alternative] = later.LastOrDefault(-1);
        used[Backward] = later.FirstOrDefault(-1);
        used[SecondAlternative] = later.FirstOrDefault(-1);
        for (int index = 0; index < used.Length; index++)
            if (used[index] < 0) used[index] = free.LastOrDefault(slot => After(slot) < 0, inOrder[0]);
        return used;
    }
}
