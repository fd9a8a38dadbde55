using System.Numerics;
using System.Runtime.CompilerServices;
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Fcdr;

/// <summary>
/// FCDR's detector: a false contour is a faint slope whose own level goes on to one side of it and not to another.
/// </summary>
/// <param name="strength">Scales the steepest slope that counts.</param>
internal sealed class FalseContourDetector(double strength)
{
    /// <summary>How far round a pixel it reads.</summary>
    public const int Reach = 4;

    private const int StripDepth = 3, FewestOnOneSide = 10, MostOnAnother = 6;

    private readonly short _pairLimit = (short)(3 * Correction.Code * strength);
    private readonly short _totalLimit = (short)(7 * Correction.Code * strength);

    /// <summary>Marks the contours of a plane whose samples have the depth of a <see cref="Correction"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Detect(PaddedPlane<short> samples, BitMask contours)
    {
        contours.Reset(samples.Width, samples.Height);
        for (int y = 0, stride = samples.Stride; y < samples.Height; y++)
        {
            ReadOnlySpan<short> windows = samples.From(-Reach, y - Reach);
            for (int x = 0; x < samples.Width; x += Vector<short>.Count)
            {
                int centre = Reach * stride + Reach + x;
                Vector<short> found = IsFaintSlope(windows, centre, stride);
                if (found != Vector<short>.Zero) contours.Row(y).PutBits(x, found & IsOneSided(windows, centre, stride));
            }
        }

        contours.ClearGuardRows();
        contours.ClearGuardColumns(0, contours.Height);
    }

    [MethodImpl(Hot.Loop)]
    private static Vector<short> IsOneSided(ReadOnlySpan<short> samples, int centre, int stride)
    {
        Vector<short> most = default, fewest = new(short.MaxValue);
        foreach ((int outward, int along) in (ReadOnlySpan<(int, int)>)[(1, stride), (-1, stride), (stride, 1), (-stride, 1)])
        {
            Vector<short> alike = default, level = samples.VectorAt(centre), code = new(Correction.Code);
            for (int depth = Reach - StripDepth + 1; depth <= Reach; depth++)
            {
                for (int place = -Reach; place <= Reach; place++)
                {
                    Vector<short> other = samples.VectorAt(centre + depth * outward + place * along);
                    alike -= Vector.LessThan(Vector.Abs(other - level), code);
                }
            }

            (most, fewest) = (Vector.Max(most, alike), Vector.Min(fewest, alike));
        }

        return Vector.GreaterThanOrEqual(most, new(FewestOnOneSide)) & Vector.LessThanOrEqual(fewest, new(MostOnAnother));
    }

    [MethodImpl(Hot.Loop)]
    private Vector<short> IsFaintSlope(ReadOnlySpan<short> samples, int centre, int stride)
    {
        // A difference that reaches the limit fails by itself, so cutting it there changes nothing and keeps the sums small.
        Vector<short> level = samples.VectorAt(centre), limit = new(_pairLimit), steepest = default, total = default;
        foreach (int step in (ReadOnlySpan<int>)[1, stride - 1, stride, stride + 1])
        {
            Vector<short> pair = Vector.Min(Vector.Abs(samples.VectorAt(centre + step) - level), limit)
                + Vector.Min(Vector.Abs(samples.VectorAt(centre - step) - level), limit);
            (steepest, total) = (Vector.Max(steepest, pair), total + pair);
        }

        return Vector.GreaterThanOrEqual(steepest, new(Correction.Code)) & Vector.LessThan(steepest, limit)
            & Vector.LessThan(total, new(_totalLimit));
    }
}
