namespace AdaDeband.Vectors;

/// <summary>One step of the filter on one row, in two forms that give the same bits.</summary>
internal interface IRowKernel
{
    /// <summary>Does one column in plain arithmetic. This defines the result, and finishes the tail of a row.</summary>
    void Reference(int x);

    /// <summary>Does the columns up to <paramref name="end"/>, a multiple of the lane count.</summary>
    void Run<L>(nint end)
        where L : struct, ILanes<L>;
}
