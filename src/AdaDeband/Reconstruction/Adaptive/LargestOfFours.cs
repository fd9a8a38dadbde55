using System.Runtime.CompilerServices;
using AdaDeband.Rows;
using AdaDeband.Vectors;

namespace AdaDeband.Reconstruction.Adaptive;

/// <summary>Takes the largest of each four columns into one cell.</summary>
internal readonly ref struct LargestOfFours(Row columns, Row result) : IRowKernel
{
    private readonly Row _columns = columns, _result = result;

    public void Reference(int x) => _result[x] =
        Math.Max(Math.Max(_columns[4 * x], _columns[4 * x + 1]), Math.Max(_columns[4 * x + 2], _columns[4 * x + 3]));

    [MethodImpl(Hot.Loop)]
    public void Run<L>(nint end)
        where L : struct, ILanes<L>
    {
        Row columns = _columns, result = _result;
        int count = L.Count;
        for (nint x = 0; x < end; x += count)
        {
            L first = LargerOfPairs(L.Load(columns, 4 * x), L.Load(columns, 4 * x + count));
            L second = LargerOfPairs(L.Load(columns, 4 * x + 2 * count), L.Load(columns, 4 * x + 3 * count));
            L.Store(result, x, LargerOfPairs(first, second));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static L LargerOfPairs<L>(L first, L second)
        where L : struct, ILanes<L> => L.Max(L.Evens(first, second), L.Odds(first, second));
}
