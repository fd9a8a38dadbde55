using System.Runtime.CompilerServices;

namespace AdaDeband.Threads;

/// <summary>Scratch memory of which each member of a <see cref="Team"/> has its own, made when it is first needed.</summary>
internal sealed class PerMember<T>(Func<T> make)
    where T : class
{
    private readonly T?[] _owned = new T?[Team.MostMembers];

    public T this[RowRange range]
    {
        [MethodImpl(Hot.Inline)]
        get => _owned[range.Member] ?? Make(range.Member);
    }

    private T Make(int member) => _owned[member] = make();
}
