using System.Runtime.CompilerServices;

namespace AdaDeband;

/// <summary>How the code of the inner loops is compiled.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

#if PRECOMPILED
    /// <summary>ReadyToRun passes over a method that asks to be optimised, so this build has all methods optimised.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.NoInlining;
#else
    /// <summary>
    /// A loop over a row: optimised for this processor before its first call, with an inlining budget of its own.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
#endif
}
