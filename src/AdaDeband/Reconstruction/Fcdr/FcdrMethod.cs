using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Masks;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Fcdr;

/// <summary>
/// False contour detection and removal (Huang, Kim, Tsai, Jeong, Choi and Kuo, 2016), a baseline of the paper. Removal shuffles
/// the pixels round each contour and then averages them. Its constants are our own, so it only approximates the original.
/// </summary>
internal sealed class FcdrMethod(KernelRunner runner, MethodPlan plan) : IReconstruction
{
    private const int ShuffleReach = 7, ShuffleSide = 2 * ShuffleReach + 1;

    private readonly SelfGuidedFilter _prefilter = new(plan.Prefilter);
    private readonly Classifier _classifier = BandEdgeMap.TextureClassifier(runner, plan.Strength.Highest);
    private readonly FalseContourDetector _detector = new(plan.Strength.Highest);
    private readonly PaddedPlane<short> _samples = new(ShuffleReach), _shuffled = new(1);
    private readonly BitMask _zone = new(), _spare = new();
    private readonly int _bound = Correction.Bound(plan.Strength.Highest);

    public void Analyse(ReadOnlyPlane plane, LumaGuide? guide = null)
    {
        ReadOnlyPlane seen = _prefilter.Apply(plane);
        _samples.Load(seen, Correction.Bits);
        _detector.Detect(_samples, _zone);
        _zone.Grow(ShuffleReach, _spare);
        _zone.Apply<RemoveDilated>(_classifier.Classify(seen), _zone);

        _samples.Load(plane, Correction.Bits);
        _shuffled.Load(plane, Correction.Bits);
        for (int y = 0; y < plane.Height; y++) Shuffle(y);
        _shuffled.RepeatBorders();
    }

    [MethodImpl(Hot.Loop)]
    public void Correct(ReadOnlyPlane plane, RowRange range, int y, Row corrections)
    {
        ReadOnlySpan<short> samples = _samples.Row(y);
        corrections.First(plane.Width).Fill(Correction.Untouched);
        foreach (int x in new SetBits(_zone.Row(y)))
        {
            int sum = 0;
            for (int row = y - 1; row <= y + 1; row++)
            {
                ReadOnlySpan<short> three = _shuffled.Row(row, x - 1);
                sum += three[0] + three[1] + three[2];
            }

            corrections[x] = (short)Math.Clamp((sum + 4) / 9 - samples[x], -_bound, _bound);
        }
    }

    /// <summary>Each pixel takes the value of a random one nearby, unless a real edge lies between them.</summary>
    [MethodImpl(Hot.Loop)]
    private void Shuffle(int y)
    {
        Span<short> shuffled = _shuffled.Row(y);
        foreach (int x in new SetBits(_zone.Row(y)))
        {
            int choice = new SeededRandom(plan.Seed, (long)y << 32 | (uint)x).Below(ShuffleSide * ShuffleSide);
            short other = _samples.Row(y + choice / ShuffleSide - ShuffleReach, x + choice % ShuffleSide - ShuffleReach)[0];
            if (Math.Abs(other - shuffled[x]) <= _bound) shuffled[x] = other;
        }
    }
}
