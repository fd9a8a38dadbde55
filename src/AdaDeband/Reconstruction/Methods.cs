using AdaDeband.Reconstruction.Adaptive;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction;

/// <summary>Where a <see cref="DebandMethod"/> becomes code.</summary>
internal static class Methods
{
    /// <summary>The method that the options name, or null if nothing is to be smoothed.</summary>
    public static IReconstruction? For(DebandOptions options, KernelRunner runner) => options switch
    {
        { Strength: 0 } or { Method: DebandMethod.None } => null,
        _ => new AdaptiveMethod(runner, options.Strength),
    };
}
