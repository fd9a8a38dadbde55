namespace AdaDeband;

/// <summary>
/// An option that remembers whether it was set. It compares by its value alone, so that options stay equal to a copy of
/// themselves that was made property by property.
/// </summary>
internal readonly record struct Defaulted<T>(T Value, bool IsSet)
    where T : struct
{
    public bool Equals(Defaulted<T> other) => Value.Equals(other.Value);

    public override int GetHashCode() => Value.GetHashCode();
}
