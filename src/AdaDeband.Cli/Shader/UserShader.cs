using System.Text;
using AdaDeband.Dithering;
using AdaDeband.Planning;
using AdaDeband.Reconstruction.Adaptive.Judging;

namespace AdaDeband.Cli;

/// <summary>Puts the passes of the default method in order, as one user shader in mpv's format.</summary>
internal sealed class UserShader
{
    public const string Opening = "// Written by adadeband shader.";

    private readonly StringBuilder _text = new();
    private readonly HashSet<string> _textures = ["HOOKED", "ADA_NOISE"];

    /// <param name="options">The strengths, planes and view.</param>
    /// <param name="depth">The bits that the host will round to.</param>
    public static string Of(DebandOptions options, int depth)
    {
        PlanePlan luma = new(options, new(PlaneKind.Luma, 8, depth, ColorRange.Limited));
        PlanePlan chroma = new(options, luma.Shape with { Kind = PlaneKind.Chroma });
        var shader = new UserShader();
        shader._text.Append($"{Opening} MIT licence. Strength: luma {StrengthOf(luma)}, chroma {StrengthOf(chroma)}.\n");
        shader.AddLuma(luma, guidesChroma: Debands(chroma));
        shader.AddChroma(chroma);
        shader.AddNoise();
        return shader._text.ToString();
    }

    private static bool Debands(PlanePlan plan) => plan is { Smooths: true, Method: not null };

    private static string StrengthOf(PlanePlan plan) =>
        !Debands(plan) ? "0" : plan.Method!.Strength.Fixed is { } value ? $"{value}" : $"auto up to {plan.Method.Strength.Limit}";

    private void AddLuma(PlanePlan plan, bool guidesChroma)
    {
        if (Debands(plan) || guidesChroma) Add(plan, "lines", "sides", "bars", "survey");
        if (Debands(plan)) AddMethod(plan);
        else if (!guidesChroma || plan.Paint is not null) Add(plan, "blank");
    }

    private void AddChroma(PlanePlan plan)
    {
        if (Debands(plan))
        {
            Add(plan, "guide", "chroma-bars", "survey");
            AddMethod(plan);
        }
        else if (plan.Paint is not null)
        {
            Add(plan, "blank");
        }
    }

    private void AddMethod(PlanePlan plan)
    {
        Add(plan, "tiles", "slopes", "rows", "judge", "take-ground");
        for (int level = TileMap.Distances.Length - 1; level >= 0; level--) AddPass(plan, "smooth", level);
        Add(plan, "weigh", "patches", "correct");
    }

    private void Add(PlanePlan plan, params ReadOnlySpan<string> passes)
    {
        foreach (string pass in passes) AddPass(plan, pass);
    }

    private void AddPass(PlanePlan plan, string name, int level = 0)
    {
        var pass = ShaderPass.Read(name);
        (string hook, int planes) = plan.Shape.Kind == PlaneKind.Luma ? ("LUMA", 1) : ("CHROMA", 2);
        _text.Append($"\n//!HOOK {hook}\n//!DESC adadeband {hook.ToLowerInvariant()} {name}\n");

        // A host skips a pass that binds a texture which is not there, as the guide of chroma is not for luma.
        foreach (string texture in pass.Binds.Where(_textures.Contains)) _text.Append($"//!BIND {texture}\n");
        foreach (string size in pass.Sizes) _text.Append(size.Replace("PLANES", $"{planes}")).Append('\n');
        if (pass.Saves is { } saved)
        {
            _text.Append($"//!SAVE {saved}\n//!COMPONENTS 4\n");
            _textures.Add(saved);
        }

        _text.Append($"#ifdef GL_ES\nprecision highp float;\nprecision highp int;\n#endif\n#define PLANES {planes}\n");
        _text.Append(new ShaderConstants(plan, level).DeclarationsFor(pass.Code)).Append(pass.Code);
    }

    private void AddNoise()
    {
        NoiseTile noise = BlueNoise.Thresholds;
        _text.Append($"\n//!TEXTURE ADA_NOISE\n//!SIZE {noise.Side} {noise.Side}\n//!FORMAT r8\n//!FILTER NEAREST\n");
        _text.Append(Convert.ToHexStringLower(Array.ConvertAll(noise.Values, value => (byte)value))).Append('\n');
    }
}
