namespace AdaDeband.Cli;

/// <summary>One answer to a question of the page.</summary>
/// <param name="Key">Its part in the name of a recipe.</param>
/// <param name="Label">What the page calls it, in plain text.</param>
internal sealed record Choice(string Key, string Label);

/// <summary>One thing that the page offers: a command, of which each scene has the picture.</summary>
/// <param name="Output">The kind of file.</param>
/// <param name="Draft">The command.</param>
/// <param name="Suffix">What its output's name ends in.</param>
internal sealed record Recipe(Choice Output, CommandDraft Draft, string Suffix)
{
    public static readonly Choice Best = new("best", "Smoothest (--best)"), TenBits = new("ten", "10 bits");
    public static readonly Choice Usual = new("usual", "Usual"), Lossless = new("lossless", "Lossless");

    /// <summary>Only a lossless one has these. Trying each through an encoder would take too long.</summary>
    public (Choice Strength, Choice Planes)? Filter { get; init; }

    /// <summary>Whether it is the very command that the preview was given. A wrong option in that is an error.</summary>
    public bool IsAsGiven { get; init; }

    public string Key => Filter is var (strength, planes) ? $"{Output.Key}-{strength.Key}-{planes.Key}" : Output.Key;

    public string Command => ShellWords.Join(["adadeband", .. Draft.Spell(Suffix)]);
}
