using AdaDeband;
using AdaDeband.Scoring;

namespace Embedding;

internal static class OnePlane
{
    public static void Run()
    {
        const int Width = 640, Height = 360;
        byte[] banded = new byte[Width * Height], smooth = new byte[Width * Height];
        for (int i = 0; i < banded.Length; i++) banded[i] = (byte)(40 + (i % Width + i / Width) / 50);

        var before = new ReadOnlyPlane(banded, Width, Height);
        var after = new Plane(smooth, Width, Height);
        new Debander().Process(before, after);

        var scorer = new Scorer();
        Console.WriteLine($"CAMBI fell from {scorer.Cambi(before):F1} to {scorer.Cambi(after):F1}.");
    }
}
