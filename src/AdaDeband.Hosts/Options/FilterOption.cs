namespace AdaDeband.Hosts;

/// <summary>How a host with typed arguments takes an option. The values are those of <c>adadeband_option_type</c>.</summary>
internal enum OptionType
{
    Text,
    Number,
    Int32,
    Int64,
    Switch,
}

/// <summary>A row of <see cref="OptionTable"/>.</summary>
/// <param name="Name">In lower case, with dashes between its words.</param>
/// <param name="Help">A sentence or two that suit every host.</param>
/// <param name="Value">What it takes, and what that does.</param>
internal sealed record FilterOption(string Name, string Help, OptionValue Value)
{
    /// <summary>The value that a host shows until it is set, if its type can hold one that changes nothing.</summary>
    public string? Default { get; init; }

    /// <summary>A value that changes the picture. A test hands it to every host.</summary>
    public required string Example { get; init; }

    /// <summary>What may follow the first value, after colons. A host with typed arguments takes each by its name.</summary>
    public FilterOption[] Parts { get; init; } = [];

    /// <summary>The request with this option set.</summary>
    /// <param name="request">The request so far.</param>
    /// <param name="text">The value.</param>
    /// <param name="spelled">The option's name as the user wrote it.</param>
    /// <exception cref="OptionException">The value is wrong.</exception>
    public FilterRequest Apply(FilterRequest request, string text, string spelled)
    {
        try
        {
            return Value.Apply(request, text) ?? throw new FormatException($"takes {Value.Expected}, not '{text}'.");
        }
        catch (FormatException refusal)
        {
            throw new OptionException($"{spelled} {refusal.Message}");
        }
    }
}
