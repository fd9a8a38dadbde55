using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>Lists what a preview offers.</summary>
internal static class Recipes
{
    public const string UsualStrength = "usual";

    private const double Weaker = 0.6, Stronger = 1.8, LeastBase = 0.3;

    // Beyond 4K, the encoders of --best take more memory than a preview should.
    private const int MostPixelsForBest = 4096 * 2304;

    /// <summary>All of them, in the order of preference.</summary>
    /// <param name="given">The user's command.</param>
    /// <param name="verdict">On the film.</param>
    /// <param name="worst">Its worst scene.</param>
    /// <param name="look">How it is shown.</param>
    public static List<Recipe> For(CommandDraft given, Verdict verdict, Shot worst, Look look)
    {
        FrameFormat format = worst.Picture.Format;
        var (width, height) = worst.Framing.Window.Whole;
        var debander = new Debander(given.Read().Options.Filter);
        worst.Picture.Filtered(debander, format.Depth);

        // A clean film is not worth the trials that nobody asked for.
        bool IsTried(Recipe recipe) => recipe.IsAsGiven
            || (verdict.IsBanded && (recipe.Output != Recipe.Best || width * height <= MostPixelsForBest));
        return
        [
            .. Encoded(given, format).Where(recipe => !verdict.IsPhoto && IsTried(recipe)),
            .. Lossless(given, verdict.IsPhoto, format.Chroma != ChromaLayout.Grey && !look.IsRgb, debander.ChosenStrength),
        ];
    }

    /// <summary>Those that go through an encoder, the smoothest first.</summary>
    private static IEnumerable<Recipe> Encoded(CommandDraft given, FrameFormat format)
    {
        bool isBest = given.Has("--best");
        CommandDraft usual = given.Without("--best"), deep = usual.Without("-pix_fmt");
        yield return new(Recipe.Best, isBest ? given : deep.With("--best"), "best") { IsAsGiven = isBest };
        if (format.Depth < 10)
        {
            bool addsColour = format.Chroma != ChromaLayout.Grey && !given.Has("--planes");
            yield return new(Recipe.TenBits, (addsColour ? deep.With("--planes", "yuv") : deep).With("--depth", "10"), "10bit");
        }

        yield return new(Recipe.Usual, usual, "debanded") { IsAsGiven = !isBest };
    }

    /// <summary>Each strength with each choice of planes, the mildest change to the given command first.</summary>
    /// <param name="given">The user's.</param>
    /// <param name="isPhoto">A photo's output is lossless as it is.</param>
    /// <param name="hasPlanes">False for RGB, which is always debanded in all channels, and for grey.</param>
    /// <param name="strength">What the given command uses in the worst scene. The others are set around it.</param>
    private static IEnumerable<Recipe> Lossless(CommandDraft given, bool isPhoto, bool hasPlanes, double strength)
    {
        if (!isPhoto)
        {
            given = given.Without("--best").WithoutEncoder();
            given = given with { ForOutput = [new("c:v", "ffv1"), .. given.ForOutput], Extension = ".mkv" };
        }

        DebandOptions filter = given.Read().Options.Filter;
        string? named = given.Own.LastOrDefault(option => option.Name == "--strength").Value;
        string ofChroma = named?.Split(':') is [_, var own] ? $":{own}" : "";
        double middle = filter.IsStrengthAutomatic ? Math.Max(strength, LeastBase) : filter.Strength;
        (Choice Choice, CommandDraft Draft)[] strengths =
        [
            (new(UsualStrength, filter.IsStrengthAutomatic ? "Automatic" : $"As given ({Spell(middle)})"), given),
            Fixed("stronger", "Stronger", Stronger * middle), Fixed("weaker", "Weaker", Weaker * middle),
        ];
        Choice all = new("yuv", "Brightness and colour"), luma = new("y", "Brightness only");
        Choice[] planes = !hasPlanes || ofChroma != "" ? [all]
            : given.Has("--planes") && filter.Planes == DebandPlanes.Y ? [luma, all] : [all, luma];
        return
            from each in strengths
            from plane in planes
            let words = new[] { isPhoto ? "debanded" : "lossless", each.Choice.Key, plane == luma ? "brightness" : UsualStrength }
            select new Recipe(
                Recipe.Lossless, planes.Length == 1 ? each.Draft : each.Draft.With("--planes", plane.Key),
                string.Join('-', words.Where(word => word != UsualStrength)))
            {
                Filter = (each.Choice, plane),
            };

        (Choice, CommandDraft) Fixed(string key, string name, double value)
        {
            string number = Spell(Math.Min(value, DebandOptions.MaxStrength));
            return (new(key, $"{name} ({number})"), given.Without("--max-strength").With("--strength", number + ofChroma));
        }

        static string Spell(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);
    }
}
