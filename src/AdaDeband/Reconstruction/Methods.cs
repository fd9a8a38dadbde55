using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Reconstruction.Fcdr;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Threads;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>Where a <see cref="DebandMethod"/> becomes code.</summary>
internal static class Methods
{
    /// <summary>
    /// The method that the options name. If nothing is to be smoothed, a noise may still get one that corrects nothing and only
    /// says where bands would form.
    /// </summary>
    public static IReconstruction? For(DebandOptions options, KernelRunner runner, Team team) => options switch
    {
        // Plain thresholds leave a strip without noise wherever a gradient passes a whole code. A step of two is an edge here.
        { Method: DebandMethod.None, Dither: DitherKind.Auto or DitherKind.Blue } =>
            new AdaptiveMethod(runner, team, strength: 0.45, bound: 0),
        { Smooths: false, Dither: DitherKind.Auto or DitherKind.Blue or DitherKind.None } => null,
        { Smooths: false } => new AdaptiveMethod(runner, team, strength: 1, bound: 0) { DithersDeepGrain = true },
        { Method: DebandMethod.Paper } => new PaperMethod(runner, options),
        { Method: DebandMethod.Fcdr } => new FcdrMethod(runner, options),
        _ => new AdaptiveMethod(runner, team, options.FixedStrength)
        {
            Prefilter = options.Prefilter > 1 ? new(options.Prefilter) : null,
            DithersDeepGrain = options.Dither == DitherKind.Grain,
            DithersAllGrain = options is { Dither: DitherKind.Grain, Grain.IsSparing: true },
        },
    };
}
