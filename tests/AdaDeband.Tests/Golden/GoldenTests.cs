using System.Security.Cryptography;
using AdaDeband.Testing;

namespace AdaDeband.Tests.Golden;

/// <summary>
/// Pins the filter's bytes, which the other tests compare only with its own or with loose ranges. After a change that is meant to
/// move them, run scripts/renew-golden; the lines that differ show how far the change reached.
/// </summary>
public sealed class GoldenTests
{
    private static readonly string Stored = Path.Join(Checkout.Root, "tests", "AdaDeband.Tests", "Golden", "hashes.txt");
    private static readonly DebandOptions Usual = new() { Planes = DebandPlanes.Yuv };

    [Fact]
    public void The_filter_gives_the_stored_bytes()
    {
        string[] lines = [.. from trial in Trials() from scene in GoldenPicture.Scenes.Keys select trial.Run(scene)];
        if (Environment.GetEnvironmentVariable("RENEW_GOLDEN") == "1") File.WriteAllText(Stored, $"{string.Join('\n', lines)}\n");

        string[] stored = File.ReadAllLines(Stored);
        string[] changes =
            [.. stored.Except(lines).Select(line => $"- {line}"), .. lines.Except(stored).Select(line => $"+ {line}")];
        Assert.True(changes.Length == 0, $"If this is meant, run scripts/renew-golden.\n{string.Join('\n', changes)}");
    }

    // A scene that an option cannot change would pin nothing of it.
    [Fact]
    public void No_two_trials_are_stored_with_the_same_bytes() => Assert.Empty(
        File.ReadLines(Stored).Select(line => line.Split(": ")).GroupBy(parts => parts[0].Split(" on ")[0], parts => parts[1])
            .GroupBy(trial => string.Concat(trial), trial => trial.Key)
            .Where(alike => alike.Count() > 1).Select(alike => string.Join(" = ", alike)));

    private static IEnumerable<Trial> Trials()
    {
        (int, int)[] depths = [(8, 8), (8, 10), (8, 16), (10, 8), (10, 10), (12, 12), (16, 8), (16, 16)];
        foreach (DebandMethod method in Enum.GetValues<DebandMethod>())
        {
            foreach ((int from, int to) in depths)
                yield return new($"method {NameOf(method)}", Usual with { Method = method }, from, to);
        }

        // Blue is the default, and so is above.
        foreach (DitherKind dither in Enum.GetValues<DitherKind>().Except([DitherKind.Auto, DitherKind.Blue]))
            yield return new($"dither {NameOf(dither)}", Usual with { Dither = dither });
        foreach (int side in (int[])[4, 8, 16, 32])
            yield return new($"grain 1:{side}", With(new() { Deviation = 1, BlockSide = side }));
        yield return new("grain 1:8:sparing", With(new() { Deviation = 1, BlockSide = 8, IsSparing = true }));

        foreach (double strength in (double[])[0.5, 1, 4])
            yield return new($"strength {strength}", Usual with { Strength = strength });
        yield return new("strength auto:0.5", new() { ChromaStrength = 0.5 });
        yield return new("planes y", new());
        yield return new("seed 7", Usual with { Seed = 7 });
        yield return new("prefilter 7", Usual with { Prefilter = 7 });
        yield return new("prefilter 7 and method paper", Usual with { Prefilter = 7, Method = DebandMethod.Paper });
        yield return new("show mask", Usual with { View = DebandView.Mask });
        yield return new("show matte", Usual with { View = DebandView.Matte });
        yield return new("show split", Usual with { View = DebandView.Split });
        yield return new("full range", Usual, 8, 10) { Range = ColorRange.Full };
        yield return new("full range", Usual, 16, 8) { Range = ColorRange.Full };
        yield return new("interlaced", Usual) { IsInterlaced = true };
        yield return new("linear light", Usual, 16, 16) { IsLinear = true };

        static DebandOptions With(Grain grain) => Usual with { Dither = DitherKind.Grain, Grain = grain };

        static string NameOf(Enum value) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");
    }

    private sealed record Trial(string Name, DebandOptions Options, int From = 8, int To = 8)
    {
        public ColorRange Range { get; init; } = ColorRange.Limited;

        public bool IsInterlaced { get; init; }

        public bool IsLinear { get; init; }

        /// <summary>A line with a hash of each plane.</summary>
        public string Run(string scene)
        {
            var picture = new GoldenPicture(scene, From, To);
            new Debander(Options).ProcessPicture(picture, Range, IsInterlaced, IsLinear);
            IEnumerable<string> hashes = "yuva".Select((letter, plane) => $"{letter}={HashOf(picture.Result(plane))}");
            return $"{Name}, {From} to {To} bits on {scene}: {string.Join(' ', hashes)}";
        }

        private static string HashOf(ReadOnlyPlane plane)
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            for (int y = 0; y < plane.Height; y++) hash.AppendData(plane.Row(y));
            return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 6);
        }
    }
}
