namespace AdaDeband.Hosts;

/// <summary>Values for options of <see cref="OptionTable"/>, as a user gave them. It never changes.</summary>
internal sealed class GivenOptions
{
    // In the table's order, so that the result does not depend on the order in which they were given.
    private readonly Given?[] _given;

    private GivenOptions(Given?[] given) => _given = given;

    public static GivenOptions None { get; } = new(new Given?[OptionTable.RowsAndParts.Length]);

    /// <summary>Each one's name in the table, and its value.</summary>
    public IEnumerable<(string Name, string Value)> All =>
        _given.OfType<Given>().Select(given => (given.Option.Name, given.Text));

    /// <summary>These, with another value for one option.</summary>
    /// <param name="spelled">Its name as the user wrote it, such as <c>--max-strength</c> or <c>max_strength</c>.</param>
    /// <param name="text">The value, or null for the default.</param>
    /// <exception cref="OptionException">There is no such option.</exception>
    public GivenOptions With(string spelled, string? text)
    {
        FilterOption option = OptionTable.Named(spelled);
        Given?[] given = [.. _given];
        given[Array.IndexOf(OptionTable.RowsAndParts, option)] = text is null ? null : new(option, spelled, text);
        return new(given);
    }

    /// <exception cref="OptionException">A value is wrong, or two contradict each other.</exception>
    public FilterRequest Read()
    {
        FilterRequest request = FilterRequest.Default;
        foreach (Given? given in _given) request = given?.Option.Apply(request, given.Text, given.Spelled) ?? request;
        if (request.Filter is not { Grain: not null, Dither: not (DitherKind.Grain or DitherKind.Auto) }) return request;
        string dither = $"{SpellingOf("dither")} {OptionNames.Of(request.Filter.Dither)}";
        throw new OptionException($"{SpellingOf("grain")} has no effect with {dither}; leave one of them out.");
    }

    private string SpellingOf(string name) => Array.Find(_given, given => given?.Option.Name == name)!.Spelled;

    private sealed record Given(FilterOption Option, string Spelled, string Text);
}
