using CsCheck;

namespace AdaDeband.Tests;

/// <summary>Pictures for the filter.</summary>
internal static class Scenes
{
    private static readonly Gen<int> Sides = Gen.Frequency((1, Gen.Int[1, 9]), (3, Gen.Int[1, 150]));

    public static Gen<int> Depths { get; } = Gen.OneOf(8, 8, 9, 10, 10, 12, 14, 16);

    /// <summary>Odd, tiny and ordinary sizes.</summary>
    public static Gen<(int Width, int Height)> Sizes { get; } = Gen.Select(Sides, Sides);

    private static Gen<DebandOptions> MainOptions { get; } = Gen.Select(
        Gen.Frequency((3, Gen.Const(DebandMethod.Adaptive)), (1, Gen.Enum<DebandMethod>())),
        Gen.Frequency((1, Gen.Const(DebandOptions.AutomaticStrength)), (1, Gen.OneOf(0.4, 1, 1, 1.7, DebandOptions.MaxStrength))),
        Gen.Enum<DitherKind>(), Gen.Long,
        (method, strength, dither, seed) =>
            new DebandOptions { Method = method, Strength = strength, Dither = dither, Seed = seed });

    /// <summary>Methods, strengths and dithers, and also the views, the prefilter and each shape of grain.</summary>
    public static Gen<DebandOptions> Options { get; } = Gen.Select(
        MainOptions, Gen.Frequency((2, Gen.Const(DebandView.Result)), (1, Gen.Enum<DebandView>())), Gen.OneOf(0, 0, 0, 5, 31),
        Gen.OneOf(0, 0, 0, 0, 4, 8, 16, 32), Gen.Bool,
        (options, view, prefilter, side, isSparing) => options with
        {
            View = view,
            Prefilter = prefilter,
            Dither = side == 0 ? options.Dither : DitherKind.Grain,
            Grain = side == 0 ? null : new() { BlockSide = side, IsSparing = isSparing },
        });

    public static Gen<Sketch> Mixed { get; } = MixedOf(Sizes);

    /// <summary>Bands at any level, black and white included, under patches of grain, texture and extreme values.</summary>
    public static Gen<Sketch> MixedOf(Gen<(int Width, int Height)> sizes) =>
        Gen.Select(sizes, Depths, Gen.Int, (size, depth, seed) =>
    {
        var random = new Random(seed);
        int largest = (1 << depth) - 1, code = 1 << depth - 8, step = random.Next(2) == 0 ? code * random.Next(1, 5) : 1;
        double start = random.GetItems([0, 14, 60, 128, 232, 254], 1)[0] * code;
        double steepness = random.GetItems([0.05, 0.3, 3], 1)[0] * code;
        double across = (random.NextDouble() - 0.5) * steepness, down = (random.NextDouble() - 0.5) * steepness;
        int patch = random.Next(4, 70);
        int[] noises = random.GetItems([0, 0, 0, 0, 0, 0, code, 2 * code, 30 * code, 4 * largest], 37);
        int[] samples = new int[size.Width * size.Height];
        for (int index = 0; index < samples.Length; index++)
        {
            (int y, int x) = Math.DivRem(index, size.Width);
            int noise = noises[(x / patch + 7 * (y / patch)) % noises.Length];
            samples[index] =
                Math.Clamp((int)((start + x * across + y * down) / step) * step + random.Next(-noise, noise + 1), 0, largest);
        }

        return new Sketch(size.Width, size.Height, (x, y) => samples[y * size.Width + x], depth);
    });

    /// <summary>A straight gradient in 8-bit codes that rises by <paramref name="step"/> over each band.</summary>
    public static Func<int, int, double> Ramp(double step, double bandWidth, double degrees, double start = 40) =>
        (x, y) => start + (x * double.CosPi(degrees / 180) + y * double.SinPi(degrees / 180)) * step / bandWidth;

    /// <summary>A gradient cut into steps of some 8-bit codes, or of a part of one.</summary>
    public static Sketch Staircase(Func<int, int, double> truth, double step, int width = 480, int height = 270, int depth = 8) =>
        new(width, height, (x, y) => (int)(Math.Round(truth(x, y) / step) * step * (1 << depth - 8)), depth);

    /// <summary>A gradient under Gaussian grain.</summary>
    public static Sketch Grainy(Func<int, int, double> truth, double deviation, int width = 320, int height = 180, int depth = 8)
    {
        Sketch noise = Sketch.Random(width, height, 7, random =>
            (int)(1e4 * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble())));
        return new(width, height, (x, y) =>
            (int)Math.Round((truth(x, y) + deviation * noise.At(x, y) / 1e4) * (1 << depth - 8)), depth);
    }

    /// <summary>Checks a property on the same cases in every run.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int index = 0; index < count; index++)
        {
            T value = cases.Generate(random, null, out _);
            Exception? failure = Record.Exception(() => check(value));
            if (failure is not null) Assert.Fail($"Case {index}, {value}: {failure}");
        }
    }
}
