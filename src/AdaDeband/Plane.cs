using System.Runtime.InteropServices;

namespace AdaDeband;

/// <summary>A writable view of one plane of a picture, laid out as a <see cref="ReadOnlyPlane"/> is. It owns no memory.</summary>
public readonly ref struct Plane
{
    // Every constructor takes writable memory, so handing parts of this view back as writable is sound.
    private readonly ReadOnlyPlane _view;

    /// <inheritdoc cref="ReadOnlyPlane(ReadOnlySpan{byte}, int, int)"/>
    public Plane(Span<byte> samples, int width, int height) => _view = new(samples, width, height);

    /// <inheritdoc cref="ReadOnlyPlane(ReadOnlySpan{ushort}, int, int, int)"/>
    public Plane(Span<ushort> samples, int width, int height, int depth) => _view = new(samples, width, height, depth);

    /// <inheritdoc cref="ReadOnlyPlane(ReadOnlySpan{byte}, int, int, int, int)"/>
    public Plane(Span<byte> bytes, int width, int height, int strideInBytes, int depth) =>
        _view = new(bytes, width, height, strideInBytes, depth);

    private Plane(ReadOnlyPlane view) => _view = view;

    /// <inheritdoc cref="ReadOnlyPlane.Width"/>
    public int Width => _view.Width;

    /// <inheritdoc cref="ReadOnlyPlane.Height"/>
    public int Height => _view.Height;

    /// <inheritdoc cref="ReadOnlyPlane.Depth"/>
    public int Depth => _view.Depth;

    /// <inheritdoc cref="ReadOnlyPlane.StrideInBytes"/>
    public int StrideInBytes => _view.StrideInBytes;

    /// <inheritdoc cref="ReadOnlyPlane.Bytes"/>
    public Span<byte> Bytes => Writable(_view.Bytes);

    /// <summary>The same samples, read-only.</summary>
    public static implicit operator ReadOnlyPlane(Plane plane) => plane._view;

    /// <inheritdoc cref="ReadOnlyPlane.Row"/>
    public Span<byte> Row(int y) => Writable(_view.Row(y));

    /// <inheritdoc cref="ReadOnlyPlane.DeepRow"/>
    public Span<ushort> DeepRow(int y) => Writable(_view.DeepRow(y));

    /// <inheritdoc cref="ReadOnlyPlane.Field"/>
    public Plane Field(int parity) => new(_view.Field(parity));

    /// <inheritdoc cref="ReadOnlyPlane.Crop"/>
    public Plane Crop(int left, int top, int width, int height) => new(_view.Crop(left, top, width, height));

    private static Span<T> Writable<T>(ReadOnlySpan<T> span) =>
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(span), span.Length);
}
