using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Reconstruction.Fcdr;
using AdaDeband.Reconstruction.Paper;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>Where a <see cref="DebandMethod"/> becomes code.</summary>
internal static class Methods
{
    /// <summary>The method that the options name, or null if nothing is to be smoothed.</summary>
    public static IReconstruction? For(DebandOptions options, KernelRunner runner) => options switch
    {
        { Strength: 0 } or { Method: DebandMethod.None } => null,
        { Method: DebandMethod.Paper } => new PaperMethod(runner, options),
        { Method: DebandMethod.Fcdr } => new FcdrMethod(runner, options),
        _ => new AdaptiveMethod(runner, options.Strength) { Prefilter = options.Prefilter > 1 ? new(options.Prefilter) : null },
    };
}
