using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using AdaDeband.Detection;
using AdaDeband.Dithering;
using AdaDeband.Planning;
using AdaDeband.Reconstruction;
using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Reconstruction.Adaptive.Judging;

namespace AdaDeband.Cli;

/// <summary>
/// The filter's constants as GLSL, with heights in 8-bit codes. Unless it is given a name, <c>TileLimits.UsualEdge</c> is
/// <c>USUAL_EDGE</c> there.
/// </summary>
internal sealed partial class ShaderConstants
{
    private const float CodeOfCells = Cells.Code, CodeOfCorrections = Correction.Code, WholeWeight = CellWeights.Whole + 1;

    private readonly OrderedDictionary<string, (string Type, string Value)> _constants = [];

    /// <param name="plan">What is done to the plane.</param>
    /// <param name="level">For a smoothing pass, its number from the finest.</param>
    public ShaderConstants(PlanePlan plan, int level = 0)
    {
        MethodPlan method = plan.Method ?? new(DebandMethod.Adaptive, new(0));
        AddPlan(plan, method.Strength);
        AddFit(method.Fit);
        AddSurvey();
        AddJudge();
        AddLimits();
        AddSmoothing(level);
    }

    /// <summary>The declarations of those that some code uses.</summary>
    public string DeclarationsFor(string code)
    {
        HashSet<string> used = [.. Capitals().Matches(code).Select(match => match.Value)];
        var text = new StringBuilder();
        foreach (var (name, (type, value)) in _constants)
            if (used.Contains(name)) text.Append($"const {type} {name} = {value};\n");
        return text.ToString();
    }

    private static string Literal(float value) => value.ToString("0.0########", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\b[A-Z][A-Z0-9_]+\b")]
    private static partial Regex Capitals();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex BetweenWords();

    private void AddPlan(PlanePlan plan, StrengthRule strength)
    {
        var legal = LegalRange.Of(plan.Shape.Kind, ColorRange.Limited, 8);
        Float(legal.Lowest, "Black");
        Float(legal.Highest, "White");
        Float(1f / (1 << plan.Shape.Depth - 8), "OutputCode");
        Float((float)strength.Highest, "HighestStrength");
        Float((float)DebandOptions.MaxStrength, "MaxStrength");
        Bool(strength.Fixed is null, "IsAutomatic");
        Bool(plan.View == DebandView.Mask, "ShowsMask");
        Bool(plan.View == DebandView.Split, "ShowsSplit");
        Float(PlainSamples.DimmestOfMask);
        Float((float)BlueNoise.WideSpread, "NoiseSpread");
        Int(BlueNoise.Thresholds.Side, "NoiseSide");
    }

    private void AddFit(Fit fit)
    {
        foreach (var property in typeof(Fit).GetProperties().Where(property => property.PropertyType == typeof(float)))
            Float((float)property.GetValue(fit)!, property.Name);
        Vector([.. Enumerable.Range(0, 4).Select(fit.BendOfCodec)], "BendsOfCodec");
    }

    private void AddSurvey()
    {
        Float(BlackBars.BrightestBlack);
        Int(UnevenBars.Samples);
        Int(UnevenBars.Ringing);
        Float(UnevenBars.NearlyBlack);
        Float(UnevenBars.LeastEdge, "LeastEdgeOfBar");
        Float(Cells.MostPeaksOfBands / CodeOfCells);
        Int(TileMap.SideInCells, "TileSide");
        Float(TileTally.HighestFine / CodeOfCells);
        Float(TileTally.HighestCalm / CodeOfCells);
        Float(TileTally.HighestLow / CodeOfCells);
        Float(TileTally.MostSteps);
        Float(TileTally.MostStepsOfLevel / CodeOfCells);
        Float(TileTally.HighestCliff / CodeOfCorrections);
        Float(TileTally.MostCodes);
        Float(TileTally.MostRise / CodeOfCorrections);
        Float(TileTally.ChanceDistance / CodeOfCorrections);
        Int(TileWindows.WideRadius);
        Float(TileWindows.SpareCells);
    }

    private void AddJudge()
    {
        Float(StrengthJudge.Trace);
        Float(StrengthJudge.Usual, "UsualStrength");
        Float(StrengthJudge.Most, "MostStrength");
        Float(StrengthJudge.LowersFrom);
        Float(StrengthJudge.LowersFully);
        Float(StrengthJudge.RaisesFrom);
        Float(StrengthJudge.RaisesFully);
        Float(StrengthJudge.FewSteps);
        Float(StrengthJudge.UsualTurns);
        Float(StrengthJudge.UsualPeaks);
        Float(StrengthJudge.UsualRelief);
        Float(StrengthJudge.LeastTurns);
        Float(TileWindows.LuckOfGrain);
        Float(TileWindows.LuckOfRamp);
        Float(TileJudge.LoneRise);
        Float(TileJudge.StairRise);
        Float(TileJudge.ClimbsFrom);
        Float(TileJudge.ClimbsFully);
    }

    private void AddLimits()
    {
        Float(TileLimits.EdgePerStrength);
        Float(TileLimits.LeastEdge);
        Float(TileLimits.UsualEdge);
        Float(TileLimits.LevelFrom);
        Float(TileLimits.LevelFully);
        Float(TileLimits.DrawnFrom);
        Float(TileLimits.DrawnFully);
        Float(TileLimits.LeastRelief / CodeOfCorrections);
        Float(TileLimits.GrainEdge);
        Float(TileLimits.GrainTolerance);
        Float(TileLimits.GrainFrom);
        Float(TileLimits.GrainFully);
        Float(TileLimits.OnCodesFrom);
        Float(TileLimits.OnCodesFully);
        Float(TileLimits.RiseFrom);
        Float(TileLimits.RiseFully);
        Float(TileLimits.NarrowFully);
        Float(TileLimits.NarrowTolerance);
        Float(TileLimits.BlocksFully);
        Float(TileLimits.CoarseRamp);
        Float(TileLimits.ClearOfEdge);
        Float(TileLimits.PlateausOfTexture);
        Float(TileMap.MostVotes);
        Float(TileMap.LeastVotes);
        Float(TileMap.SpreadInSteps);
        Float(TileMap.CutoffPerEdge);
    }

    private void AddSmoothing(int level)
    {
        float[] distances = Array.ConvertAll(TileMap.Distances.ToArray(), distance => (float)distance);
        Vector(distances[..3], "NearDistances");
        Vector(distances[3..], "FarDistances");
        Int(level);
        Int(TileMap.Distances[level], "Distance");
        Bool(TileMap.KeepsCurve(level), "KeepsCurve");
        Float(SmoothingGain.Fraction / (float)(1 << 15), "SmoothingGain");
        Float(LumaGuide.LowestEdgeInCodes, "LowestEdgeOfLuma");
        Float(CellWeights.LeastMove / CodeOfCorrections);
        Float(CellWeights.MostBend / CodeOfCorrections);
        Float(CellWeights.OfTexture / WholeWeight, "WeightOfTexture");
        Float(GradientRow.MostShift / CodeOfCorrections);
        Float(Enlarger.LeastRise / CodeOfCorrections);
        Float(Enlarger.MostRisePerEdge * CodeOfCells / CodeOfCorrections);
    }

    private void Float(float value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Add(name, "float", Literal(value));

    private void Int(int value, [CallerArgumentExpression(nameof(value))] string name = "") => Add(name, "int", $"{value}");

    private void Bool(bool value, string name) => Add(name, "bool", value ? "true" : "false");

    private void Vector(float[] values, string name) =>
        Add(name, $"vec{values.Length}", $"vec{values.Length}({string.Join(", ", values.Select(Literal))})");

    private void Add(string expression, string type, string value) =>
        _constants.Add(BetweenWords().Replace(expression.Split(' ')[0].Split('.')[^1], "_").ToUpperInvariant(), (type, value));
}
