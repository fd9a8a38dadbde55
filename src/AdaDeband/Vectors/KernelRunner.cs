using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using AdaDeband.Rows;

namespace AdaDeband.Vectors;

/// <summary>The one place where a kernel meets a vector width.</summary>
/// <param name="Bits">512, 256 or 128; or 0 for the scalar reference.</param>
internal readonly record struct KernelRunner(int Bits)
{
    /// <summary>
    /// The widest that this processor runs well. Some that have AVX-512 slow down under it, and .NET knows which.
    /// </summary>
    public static KernelRunner Fastest { get; } = new(
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 512
        : Avx2.IsSupported ? 256
        : Ssse3.IsSupported || AdvSimd.IsSupported ? 128
        : 0);

    /// <summary>Runs exactly <paramref name="width"/> columns: for a kernel that touches the caller's planes.</summary>
    [MethodImpl(Hot.Inline)]
    public void Run<TKernel>(TKernel kernel, int width)
        where TKernel : IRowKernel, allows ref struct
    {
        int whole = width & -(Bits / 16);
        if (Bits == 512) kernel.Run<Lanes512>(whole);
        else if (Bits == 256) kernel.Run<Lanes256>(whole);
        else if (Bits == 128) kernel.Run<Lanes128>(whole);
        for (int x = whole; x < width; x++) kernel.Reference(x);
    }

    /// <summary>Runs on into the slack of a <see cref="Grid"/> to fill the last vector, so that there is no tail.</summary>
    [MethodImpl(Hot.Inline)]
    public void RunPadded<TKernel>(TKernel kernel, int width)
        where TKernel : IRowKernel, allows ref struct
    {
        int lanes = Math.Max(Bits / 16, 1);
        Run(kernel, width + lanes - 1 & -lanes);
    }
}
