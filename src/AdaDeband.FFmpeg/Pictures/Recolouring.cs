using System.Numerics;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Changes the range, depth or matrix of a planar picture, by the formulas of H.273. libswscale's own results are off by up
/// to a code, and differ between its versions. Both pictures have one size and layout, which is 4:4:4 where planes are mixed.
/// </summary>
internal sealed class Recolouring
{
    private const int Alpha = 3;

    private readonly FrameFormat _from, _to;

    // A code of the result's plane i is _offsets[i] plus the sum over j of _gains[i, j] times the code of plane j.
    private readonly float[,] _gains = new float[4, 4];
    private readonly float[] _offsets = new float[4];
    private readonly float[] _row, _sum;

    public Recolouring(PictureShape from, PictureShape to)
    {
        (_from, _to) = (from.Planes, to.Planes);
        (_row, _sum) = (new float[from.Width + Vector<float>.Count], new float[from.Width + Vector<float>.Count]);
        double[,]? mix = from.NeedsMixingFor(to) ? Product(FromRgb(to), ToRgb(from)) : null;
        for (int i = 0; i < _to.PlaneCount; i++)
        {
            var (offset, span) = Levels(to, i);
            for (int j = 0; j < _from.PlaneCount; j++)
            {
                double share = mix is not null && i != Alpha && j != Alpha ? mix[i, j] : i == j ? 1 : 0;
                var (zero, theirSpan) = Levels(from, j);
                _gains[i, j] = (float)(share * span / theirSpan);
                offset -= share * span / theirSpan * zero;
            }

            _offsets[i] = (float)(i == Alpha && !_from.HasAlpha ? span : offset);
        }
    }

    public void Apply(NativeFrame source, NativeFrame result)
    {
        for (int i = 0; i < _to.PlaneCount; i++)
        {
            Plane plane = result.PlaneOf(_to, i);
            Span<Vector<float>> row = MemoryMarshal.Cast<float, Vector<float>>(_row.AsSpan());
            Span<Vector<float>> sum = MemoryMarshal.Cast<float, Vector<float>>(_sum.AsSpan());
            int vectors = (plane.Width + Vector<float>.Count - 1) / Vector<float>.Count;
            for (int y = 0; y < plane.Height; y++)
            {
                // The half makes the truncation round.
                sum[..vectors].Fill(new(_offsets[i] + 0.5f));
                for (int j = 0; j < _from.PlaneCount; j++)
                {
                    if (_gains[i, j] is not 0 and var gain) Accumulate(source.PlaneOf(_from, j), y, gain, row, sum[..vectors]);
                }

                Store(plane, y, sum[..vectors]);
            }
        }
    }

    /// <summary>The code of black or of no colour, and the distance from there to white or across all colour.</summary>
    private static (double Zero, double Span) Levels(PictureShape shape, int plane)
    {
        FrameFormat planes = shape.Planes;
        double unit = 1 << planes.Depth - 8, zero = planes.IsChroma(plane) ? 128 * unit : 0;
        return shape.IsFullRange || plane == Alpha ? (zero, 256 * unit - 1)
            : planes.IsChroma(plane) ? (zero, 224 * unit)
            : (16 * unit, 219 * unit);
    }

    // RGB is in the order of its planes: green, blue, red.
    private static double[,] FromRgb(PictureShape shape)
    {
        var (red, blue) = shape.Color.Weights;
        double green = 1 - red - blue, cb = 2 * (1 - blue), cr = 2 * (1 - red);
        return shape.Format.IsRgb
            ? Identity()
            : new[,] { { green, blue, red }, { -green / cb, 0.5, -red / cb }, { -green / cr, -blue / cr, 0.5 } };
    }

    private static double[,] ToRgb(PictureShape shape)
    {
        var (red, blue) = shape.Color.Weights;
        double green = 1 - red - blue, cb = 2 * (1 - blue), cr = 2 * (1 - red);
        return shape.Format.IsRgb
            ? Identity()
            : new[,] { { 1, -blue * cb / green, -red * cr / green }, { 1, cb, 0 }, { 1, 0, cr } };
    }

    private static double[,] Identity() => new double[,] { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };

    private static double[,] Product(double[,] left, double[,] right)
    {
        double[,] product = new double[3, 3];
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j < 3; j++)
                product[i, j] = left[i, 0] * right[0, j] + left[i, 1] * right[1, j] + left[i, 2] * right[2, j];
        }

        return product;
    }

    private void Accumulate(ReadOnlyPlane plane, int y, float gain, Span<Vector<float>> row, Span<Vector<float>> sum)
    {
        Span<int> codes = MemoryMarshal.Cast<float, int>(_row.AsSpan(0, plane.Width));
        int x = 0;
        if (plane.Depth == 8)
            foreach (byte code in plane.Row(y)) codes[x++] = code;
        else
            foreach (ushort code in plane.DeepRow(y)) codes[x++] = code;
        for (x = 0; x < sum.Length; x++) sum[x] += gain * Vector.ConvertToSingle(Vector.AsVectorInt32(row[x]));
    }

    private void Store(Plane plane, int y, Span<Vector<float>> sum)
    {
        var highest = new Vector<int>((1 << plane.Depth) - 1);
        foreach (ref Vector<float> values in sum)
            values = Vector.AsVectorSingle(Vector.Clamp(Vector.ConvertToInt32Native(values), Vector<int>.Zero, highest));
        Span<int> codes = MemoryMarshal.Cast<float, int>(_sum.AsSpan(0, plane.Width));
        int x = 0;
        if (plane.Depth == 8)
            foreach (ref byte code in plane.Row(y)) code = (byte)codes[x++];
        else
            foreach (ref ushort code in plane.DeepRow(y)) code = (ushort)codes[x++];
    }
}
