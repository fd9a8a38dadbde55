using AdaDeband.Threads;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>A method whose corrections need not be stored before they are requantised.</summary>
internal interface IApproaching : IReconstruction
{
    /// <summary>What <see cref="IReconstruction.Correct"/> would write. It is good until the stint's next row.</summary>
    Approach RowOf(Stint stint, int y);
}
