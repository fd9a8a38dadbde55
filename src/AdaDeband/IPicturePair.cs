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
