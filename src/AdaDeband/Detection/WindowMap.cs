using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Detection;

/// <summary>The paper's window map: the radius of each pixel's smoothing window, or 0 for a pixel that is left alone.</summary>
internal sealed class WindowMap
{
    public const int MaxRadius = RoomMap.Limit;

    private readonly PaddedPlane<byte> _radii = new(MedianFilter.Radius);
    private readonly RoomMap _room = new();
    private readonly PerMember<StrongBox<byte[]>> _rows = new(() => new([]));
    private byte[] _bandRadii = [];

    public void Build(BandMap bandMap, BitMask texture)
    {
        _radii.Resize(texture.Width, texture.Height);
        _room.Measure(texture);
        ChooseBandRadii(bandMap);
        for (int y = 0, run = 0; y < texture.Height; y++)
        {
            run = PaintRuns(bandMap.Bands, run, texture.Position(0, y), _radii.Row(y));
            HalveAwayFromTexture(_radii.Row(y), _room.Row(y));
        }

        _radii.RepeatBorders();
    }

    /// <summary>
    /// The radii of one row after the median filter, with slack after them. They are valid until that member's next call.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<byte> Row(int y, RowRange range = default)
    {
        Span<byte> row = Scratch.Take(ref _rows[range].Value!, _radii.Width + Scratch.Slack);
        ReadOnlySpan<byte> room = _room.Row(y);
        MedianFilter.Filter(_radii, y, row);

        // The median can raise a radius, which must still keep clear of texture.
        for (int x = 0; x < _radii.Width; x += Vector<byte>.Count) row.Put(x, Vector.Min(row.VectorAt(x), RoomMap.At(room, x)));
        return row;
    }

    [MethodImpl(Hot.Loop)]
    private void ChooseBandRadii(BandMap bandMap)
    {
        Span<byte> radii = Scratch.Take(ref _bandRadii, bandMap.Bands.Count);
        for (int band = 0; band < radii.Length; band++)
            radii[band] = (byte)(bandMap.Width(band) is { } width ? Math.Clamp((width - 1) / 2, 1, MaxRadius) : 0);
    }

    /// <summary>
    /// Paints the runs of one row, and returns the first run of the next. A run's stores spill to the right, over the runs that
    /// are painted next and over texture, which has no room.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int PaintRuns(ConnectedComponents bands, int run, int rowPosition, Span<byte> row)
    {
        ReadOnlySpan<int> firsts = bands.RunFirsts, lasts = bands.RunLasts, labels = bands.RunLabels;
        for (int end = rowPosition + _radii.Width; run < firsts.Length && firsts[run] < end; run++)
        {
            var radius = new Vector<byte>(_bandRadii[labels[run]]);
            for (int x = firsts[run] - rowPosition; x <= lasts[run] - rowPosition; x += Vector<byte>.Count) row.Put(x, radius);
        }

        return run;
    }

    [MethodImpl(Hot.Loop)]
    private void HalveAwayFromTexture(Span<byte> radii, ReadOnlySpan<byte> rooms)
    {
        for (int x = 0; x < _radii.Width; x += Vector<byte>.Count)
        {
            Vector<byte> room = RoomMap.At(rooms, x), radius = radii.VectorAt(x) & ~Vector.Equals(room, Vector<byte>.Zero);
            while (Vector.GreaterThanAny(radius, room))
                radius = Vector.ConditionalSelect(Vector.GreaterThan(radius, room), radius >> 1, radius);
            radii.Put(x, radius);
        }
    }
}
