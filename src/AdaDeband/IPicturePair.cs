using AdaDeband.Threads;

namespace AdaDeband;

/// <summary>The planes of a picture, and those that its filtered form goes to.</summary>
internal interface IPicturePair
{
    int PlaneCount { get; }

    /// <summary>A channel of RGB counts as luma. Chroma is planes 1 and 2.</summary>
    PlaneKind KindOf(int plane);

    /// <summary>Whether the plane is to be written. Plane 1 answers for both of chroma.</summary>
    bool Wants(int plane);

    ReadOnlyPlane Source(int plane);

    Plane Result(int plane);
}

/// <summary>The three planes of a YUV picture, and their results.</summary>
internal readonly struct YuvPair(PinnedPlane y, PinnedPlane u, PinnedPlane v, PinnedPlane toY, PinnedPlane toU, PinnedPlane toV)
    : IPicturePair
{
    public int PlaneCount => 3;

    public PlaneKind KindOf(int plane) => plane == 0 ? PlaneKind.Luma : PlaneKind.Chroma;

    public bool Wants(int plane) => true;

    public ReadOnlyPlane Source(int plane) => (plane == 0 ? y : plane == 1 ? u : v).View;

    public Plane Result(int plane) => (plane == 0 ? toY : plane == 1 ? toU : toV).View;
}
