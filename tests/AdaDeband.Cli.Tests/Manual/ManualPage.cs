using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>A page of Markdown. Its commands are the indented lines; what is fenced is not for a POSIX shell.</summary>
internal sealed record ManualPage(string Name)
{
    public static ManualPage[] All { get; } =
    [
        new("README.md"),
        .. Directory.GetFiles(Path.Join(Checkout.Root, "docs"), "*.md").Order()
            .Select(path => new ManualPage($"docs/{Path.GetFileName(path)}")),
    ];

    public string FullPath => Path.Join(Checkout.Root, Name);

    public IEnumerable<string> Links => Regex.Matches(Prose, @"\]\(([^)]+)\)").Select(match => match.Groups[1].Value);

    /// <summary>The headings, as GitHub names them in a link.</summary>
    public IEnumerable<string> Anchors => Regex.Matches(Prose, "^#+ (.+)$", RegexOptions.Multiline)
        .Select(match => Regex.Replace(match.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    /// <summary>A line that ends in a backslash or a pipe goes on in the next.</summary>
    public IEnumerable<string> Commands => Regex.Matches(Prose, @"(?<=\n\n)(    .+\n)+")
        .SelectMany(block => Regex.Replace(block.Value, @"\\\n|(?<=\|)\n", " ").Split('\n'))
        .Select(line => line.Trim()).Where(line => line != "");

    private string Prose =>
        Regex.Replace(File.ReadAllText(FullPath), "^```.*?^```", "", RegexOptions.Multiline | RegexOptions.Singleline);
}
