using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Adds the lanes of each four columns into one cell, and multiplies the sum by a gain in halves.</summary>
internal readonly ref struct AddFours<P>(Row lanes, Row result, int halves = 2) : IRowKernel
    where P : IPacking
{
    private readonly Row _lanes = lanes, _result = result;

    public void Reference(int x)
    {
        int count = Cells.Side / P.PerLane, sum = 0;
        foreach (short lane in _lanes.From(x * count).Peek(count)) sum += lane;
        _result[x] = (short)(sum * halves >> 1);
    }

    [MethodImpl(Hot.Kernel)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row lanes = _lanes, result = _result;
        L gain = L.Of(halves);
        for (nint x = 0; x < end; x += L.Count)
        {
            L sum = P.PerLane == 2 ? Pairs<L>(lanes, x) : L.AddPairs(Pairs<L>(lanes, 2 * x), Pairs<L>(lanes, 2 * x + L.Count));
            L.Store(result, x, sum * gain >>> 1);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L Pairs<L>(Row lanes, nint pair)
        where L : struct, ILanes<L> => L.AddPairs(L.Load(lanes, 2 * pair), L.Load(lanes, 2 * pair + L.Count));
}
