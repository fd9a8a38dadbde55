using System.Runtime.CompilerServices;

namespace AdaDeband;

/// <summary>How the code of the inner loops is compiled.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A loop over a row: optimised for this processor before its first call, with an inlining budget of its own. ReadyToRun
    /// passes over it, and its own code for such loops is slower.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

#if PRECOMPILED
    /// <summary>A kernel is as fast when it is compiled ahead. This build has no quick first tier.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining;
#else
    /// <summary>The loop of a kernel.</summary>
    public const MethodImplOptions Kernel = Loop;
#endif
}
