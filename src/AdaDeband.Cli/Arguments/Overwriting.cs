namespace AdaDeband.Cli;

/// <summary>What happens when the output exists.</summary>
internal enum Overwriting
{
    /// <summary>Ask if there is a terminal to ask at, and refuse otherwise.</summary>
    Ask,
    Always,
    Never,
}
