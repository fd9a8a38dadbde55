using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Adds each four columns into one cell, and shifts the sum down.</summary>
internal readonly ref struct AddFours(Row columns, Row result, int shift) : IRowKernel
{
    private readonly Row _columns = columns, _result = result;

    public void Reference(int x) =>
        _result[x] = (short)(_columns[4 * x] + _columns[4 * x + 1] + _columns[4 * x + 2] + _columns[4 * x + 3] >> shift);

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row columns = _columns, result = _result;
        int count = L.Count, bits = shift;
        for (nint x = 0; x < end; x += count)
        {
            L first = AddPairs(L.Load(columns, 4 * x), L.Load(columns, 4 * x + count));
            L second = AddPairs(L.Load(columns, 4 * x + 2 * count), L.Load(columns, 4 * x + 3 * count));
            L.Store(result, x, AddPairs(first, second) >>> bits);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L AddPairs<L>(L first, L second)
        where L : struct, ILanes<L> => L.Evens(first, second) + L.Odds(first, second);
}
