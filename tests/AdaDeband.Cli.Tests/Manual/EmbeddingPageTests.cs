using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public partial class EmbeddingPageTests
{
    [Fact]
    public void All_code_on_the_page_comes_from_the_sample()
    {
        string docs = Path.Join(Checkout.Root, "docs"), page = File.ReadAllText(Path.Join(docs, "embedding.md"));
        MatchCollection excerpts = LinkAndCode().Matches(page);
        Assert.NotEmpty(excerpts);
        Assert.Equal(page.AsSpan().Count("```csharp"), excerpts.Count);
        Assert.All(excerpts, excerpt =>
            Assert.EndsWith(excerpt.Groups["code"].Value, File.ReadAllText(Path.Join(docs, excerpt.Groups["file"].Value))));
    }

    [GeneratedRegex(@"\((?<file>[^()]+\.cs)\):\s+```csharp\n(?<code>[^`]+)```")]
    private static partial Regex LinkAndCode();
}
