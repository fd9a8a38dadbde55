using System.Runtime.CompilerServices;
using AdaDeband.Detection;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Takes the largest lane of each four columns into one cell, in the units of a <see cref="RowWindow"/>.</summary>
internal readonly ref struct LargestOfFours<P>(Row lanes, Row result) : IRowKernel
    where P : IPacking
{
    private readonly Row _lanes = lanes, _result = result;

    public void Reference(int x)
    {
        int count = Cells.Side / P.PerLane, largest = 0;
        foreach (short lane in _lanes.From(x * count).Peek(count)) largest = Math.Max(largest, lane);
        _result[x] = (short)(largest * RowWindow.Code / P.Code);
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row lanes = _lanes, result = _result;
        for (nint x = 0; x < end; x += L.Count)
        {
            L largest = P.PerLane == 2 ? Pairs<L>(lanes, x) : Larger(Pairs<L>(lanes, 2 * x), Pairs<L>(lanes, 2 * x + L.Count));
            L.Store(result, x, largest * L.Of(RowWindow.Code / P.Code));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Pairs<L>(Row lanes, nint pair)
        where L : struct, ILanes<L> => Larger(L.Load(lanes, 2 * pair), L.Load(lanes, 2 * pair + L.Count));

    [MethodImpl(Hot.Inline)]
    private static L Larger<L>(L first, L second)
        where L : struct, ILanes<L> => L.Max(L.Evens(first, second), L.Odds(first, second));
}
