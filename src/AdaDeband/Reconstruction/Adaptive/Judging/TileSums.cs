using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AdaDeband.Reconstruction.Adaptive.Judging;

/// <summary>
/// What is summed over the cells of a tile. A <em>low</em> cell has no step that is too high for a band at any strength, and a
/// <em>calm</em> one none over two and a half codes. The others count only in <see cref="Cells"/>. A cell's <em>plateau</em> is
/// how few steps it has, if it has some and no peak.
/// </summary>
internal enum TileSum
{
    /// <summary>The rise from each cell to the next on its right, where there is a coarse step or speckle.</summary>
    RiseAcross,

    /// <summary>The same to the next below.</summary>
    RiseDown,

    /// <summary>How much nearer than chance the mean of 8×8 pixels lies to a whole code.</summary>
    OnWholeCodes,

    /// <summary>The sizes of the rises from each cell, whatever its steps.</summary>
    Relief,

    /// <summary>How far the rise between the level cells on a cell's left and right exceeds one code.</summary>
    CliffAcross,

    /// <summary>The same between those above and below.</summary>
    CliffDown,

    /// <summary>The sizes of both.</summary>
    Cliffs,

    /// <summary>The cells without a step.</summary>
    Flat,

    /// <summary>The plateaus beside steps of one code or less.</summary>
    Fine,

    /// <summary>Those, each times its step.</summary>
    FineHeight,

    /// <summary>The plateaus beside higher steps.</summary>
    Coarse,

    /// <summary>Those, each times its step.</summary>
    CoarseHeight,

    /// <summary>The low cells.</summary>
    Low,

    /// <summary>The calm cells.</summary>
    Calm,

    /// <summary>The steps of the calm cells.</summary>
    Steps,

    /// <summary>Their turns.</summary>
    Turns,

    /// <summary>The peaks of the low cells.</summary>
    Peaks,

    /// <summary>The speckled ones among those.</summary>
    Speckled,

    /// <summary>All cells.</summary>
    Cells,
}

/// <summary>Each <see cref="TileSum"/> over some area.</summary>
internal struct TileSums
{
    private Vector128<float> _first, _second, _third, _fourth, _fifth;

    public readonly float this[TileSum sum]
    {
        [MethodImpl(Hot.Inline)]
        get => Unsafe.Add(ref Unsafe.As<TileSums, float>(ref Unsafe.AsRef(in this)), (int)sum);
    }

    [MethodImpl(Hot.Inline)]
    public void Set(TileSum sum, float value) => Unsafe.Add(ref Unsafe.As<TileSums, float>(ref this), (int)sum) = value;

    [MethodImpl(Hot.Inline)]
    public void Add(in TileSums other)
    {
        AddSlopes(other);
        (_third, _fourth, _fifth) = (_third + other._third, _fourth + other._fourth, _fifth + other._fifth);
    }

    /// <summary>Adds only the first eight, which are all that a wide window needs.</summary>
    [MethodImpl(Hot.Inline)]
    public void AddSlopes(in TileSums other) => (_first, _second) = (_first + other._first, _second + other._second);

    [MethodImpl(Hot.Inline)]
    public readonly TileSums PerCell()
    {
        float share = 1 / this[TileSum.Cells];
        TileSums result;
        (result._first, result._second, result._third) = (_first * share, _second * share, _third * share);
        (result._fourth, result._fifth) = (_fourth * share, _fifth * share);
        return result;
    }
}
