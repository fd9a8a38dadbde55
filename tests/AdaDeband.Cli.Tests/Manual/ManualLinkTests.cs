using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public sealed class ManualLinkTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_to_a_heading_that_is_there() =>
        Assert.All(LocalLinks(), link =>
        {
            Assert.True(Path.Exists(Path.Join(Checkout.Root, link.Target)), $"There is no {link.Target}.");
            if (link.Anchor is not null) Assert.Contains(link.Anchor, new ManualPage(link.Target).Anchors);
        });

    [Fact]
    public void The_README_leads_to_every_page_and_some_page_shows_every_picture()
    {
        string[] listed = ["README.md", .. LocalLinks().Where(link => link.Page == "README.md").Select(link => link.Target)];
        Assert.All(ManualPage.All, page => Assert.Contains(page.Name, listed));
        Assert.All(
            Directory.GetFiles(Path.Join(Checkout.Root, "docs", "images")),
            picture => Assert.Contains(LocalLinks(), link => link.Target == $"docs/images/{Path.GetFileName(picture)}"));
    }

    [Fact]
    public void Every_script_that_the_manual_names_is_there() =>
        Assert.All(
            ManualPage.All.SelectMany(page => Regex.Matches(File.ReadAllText(page.FullPath), @"scripts/[\w/.-]*\w")),
            script => Assert.True(Path.Exists(Path.Join(Checkout.Root, script.Value)), $"There is no {script.Value}."));

    private static IEnumerable<(string Page, string Target, string? Anchor)> LocalLinks() =>
        from page in ManualPage.All
        from link in page.Links
        where !link.Contains("://")
        let parts = link.Split('#')
        let target = parts[0] == "" ? page.FullPath : Path.Join(Path.GetDirectoryName(page.FullPath), parts[0])
        select (page.Name, Path.GetRelativePath(Checkout.Root, target).Replace('\\', '/'), parts.ElementAtOrDefault(1));
}
