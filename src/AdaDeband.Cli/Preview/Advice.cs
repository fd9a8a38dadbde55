using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>What to do about a film, going by what the recipes made of its worst scenes.</summary>
/// <param name="Recommended">Null if nothing is worth doing.</param>
/// <param name="Text">Plain text.</param>
internal sealed record Advice(Recipe? Recommended, string Text)
{
    // A result that keeps more of the banding than this is not worth a new file.
    private const double MostLeft = 0.75;

    // A later recipe is a larger or a bolder one, so it has to be better by this much.
    private const double Margin = 1.5;

    /// <param name="verdict">On the film.</param>
    /// <param name="study">What the trials found.</param>
    public static Advice For(Verdict verdict, SceneStudy study)
    {
        var (before, outcomes) = (study.Before, study.Offered);
        if (!verdict.IsBanded)
        {
            string conclusion = verdict.IsSampled ? "That gives no reason to deband it." : "It does not need adadeband.";
            return new(null, verdict.IsWhole ? conclusion : "");
        }

        Outcome[] helpful = Array.FindAll(outcomes, outcome => outcome.Banding.Sum() <= MostLeft * before.Sum());
        if (helpful.Length == 0)
            return new(null, "Nothing that adadeband tried lowers it much, so these steps may belong to the picture.");

        // A lossless film is too large to keep, so it comes up only where every encoder undoes the filter's work.
        if (Array.FindAll(helpful, outcome => outcome.Encoding is not null) is [_, ..] encoded) helpful = encoded;
        else if (!verdict.IsPhoto && before.Max() < Banding.Plain)
            return new(null, "Only a lossless file lowered it much, so it is best left as it is.");
        double enough = helpful.Min(outcome => outcome.Banding.Average()) + Margin;
        Outcome chosen = helpful.First(outcome => outcome.Banding.Max() < Banding.Faint || outcome.Banding.Average() < enough);
        double left = chosen.Banding.Max();
        string result = left switch
        {
            < Banding.Faint => "too faint to see",
            < Banding.Plain => "still faintly seen",
            _ => "still plain to see",
        };
        string name = NameOf(chosen.Recipe, verdict.IsPhoto), where = study.IsOfParts ? " on the most banded part" : "";
        return new(chosen.Recipe, FormattableString.Invariant(
            $"Use {name}: in a trial{where} it took the worst rating from {before.Max():F1} to {left:F1}, which is {result}."));
    }

    private static string NameOf(Recipe recipe, bool isPhoto)
    {
        if (recipe.Filter is not var (strength, _))
            return recipe.Output == Recipe.Best ? "--best" : recipe.Output == Recipe.TenBits ? "10 bits" : "the usual output";
        return (isPhoto ? "adadeband" : "a lossless file")
            + (strength.Key == Recipes.UsualStrength ? "" : $" with a {strength.Key} setting");
    }
}
