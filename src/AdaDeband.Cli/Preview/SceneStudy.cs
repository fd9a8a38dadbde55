using System.Text.RegularExpressions;
using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>Tries every recipe on each scene, and keeps what they came to.</summary>
/// <param name="recipes">What to try.</param>
/// <param name="look">How the film is shown.</param>
/// <param name="isPhoto">Whether it is one picture.</param>
/// <param name="context">Cancels it.</param>
internal sealed partial class SceneStudy(IEnumerable<Recipe> recipes, Look look, bool isPhoto, CommandContext context)
{
    private readonly BandingGauge _gauge = new();

    public Outcome[] Outcomes { get; } = [.. recipes.Select(recipe => new Outcome(recipe))];

    /// <summary>Those that worked on every scene, in the order of preference.</summary>
    public Outcome[] Offered => Array.FindAll(Outcomes, outcome => outcome.Failure is null);

    /// <summary>The rating of each scene as it is.</summary>
    public List<double> Before { get; } = [];

    /// <summary>Whether the ratings are of parts of a large picture.</summary>
    public bool IsOfParts { get; private set; }

    /// <summary>The usual encoder without the filter, which sizes are compared with. Null for a photo.</summary>
    public Outcome? Unfiltered { get; private set; }

    /// <exception cref="MediaOptionException">An option that the user gave cannot work.</exception>
    public Scene Study(Shot shot)
    {
        var scene = new Scene(shot.Sample.Id, look, shot.Framing);
        IsOfParts = !shot.Framing.Window.IsWhole;
        Before.Add(Add("original", "Original", shot.Picture, look));
        foreach (Outcome outcome in Outcomes)
        {
            if (outcome.Recipe.Filter is var (_, planes))
            {
                PipelineOptions options = outcome.Recipe.Draft.Read().Options;
                var debander = new Debander(isPhoto || look.IsRgb ? options.Filter.WithAllPlanesByDefault() : options.Filter);
                Still result = shot.Picture.Filtered(debander, options.DepthFor(shot.Picture.Format));
                string label = $"{Describe(options, debander.ChosenStrength)}, {planes.Label.ToLowerInvariant()}";
                outcome.Banding.Add(Add(outcome.Recipe.Key, $"{(isPhoto ? "Debanded" : "Lossless")}, {label}", result, look));
            }
            else if (Try(outcome, shot) is { } trial)
            {
                string how = Describe(outcome.Recipe.Draft.Read().Options, trial.Strength);
                outcome.Banding.Add(Add(outcome.Recipe.Key, $"{outcome.Recipe.Output.Label}, {how}", trial.Picture, trial.Look));
            }
        }

        if (Array.Find(Outcomes, each => each.Recipe.Output == Recipe.Usual) is { Failure: null, Recipe: var usual })
        {
            CommandDraft draft = usual.Draft with { Own = [("--strength", "0")] };
            if (Try(Unfiltered ??= new(usual with { Draft = draft, IsAsGiven = false }), shot) is { } trial)
                Add("unfiltered", "Encoded without adadeband", trial.Picture, trial.Look);
        }

        return scene;

        double Add(string key, string label, Still picture, Look own)
        {
            double banding = picture.Measure(_gauge, own.Curve, shot.Framing.Window).Total;
            scene.Add(key, label, picture, banding, _gauge.Map, own);
            return banding;
        }
    }

    private static string Describe(PipelineOptions options, double strength) =>
        FormattableString.Invariant($"{(options.Filter.IsStrengthAutomatic ? "automatic " : "")}strength {strength:0.##}");

    [GeneratedRegex(@" crf (\d+)")]
    private static partial Regex Crf();

    private EncoderTrial? Try(Outcome outcome, Shot shot)
    {
        if (outcome.Failure is not null) return null;
        CommandDraft draft = outcome.Recipe.Draft;

        // The command gives a whole film one quality, so that of the worst scene serves for the others.
        if (draft.Has("--best") && Crf().Match(outcome.Encoding ?? "") is { Success: true } crf)
            draft = draft with { ForOutput = [.. draft.ForOutput, new("crf", crf.Groups[1].Value)] };
        try
        {
            var trial = EncoderTrial.Run(shot.Sample.Place, draft, (shot.Number, shot.Framing.Window), context);
            if (trial.Look.Turn != look.Turn) throw new MediaException("Its picture is stored another way up than the input's.");
            (outcome.Encoding, outcome.Depth) = (trial.Encoding, trial.Picture.Format.Depth);
            outcome.Bytes += trial.Bytes;
            return trial;
        }
        catch (Exception failure) when (failure is MediaException or UsageException)
        {
            if (outcome.Recipe.IsAsGiven && failure is (MediaOptionException or UsageException)) throw;

            // Options that were meant for another encoder, such as an 8-bit profile, are no reason to go without --best.
            if (outcome is { Recipe.IsAsGiven: false, Encoding: null } && draft.Has("--best") && draft.SteersEncoder)
            {
                outcome.Recipe = outcome.Recipe with { Draft = draft.WithoutEncoder() };
                return Try(outcome, shot);
            }

            outcome.Failure = failure.Message;
            return null;
        }
    }
}
