using Xunit;

namespace AdaDeband.Testing;

/// <summary>The working copy that the tests were built in, and the optional folder of sample media beside it.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>The path of a file or folder under ../shared. The test is skipped where it is absent.</summary>
    public static string SharedOrSkip(string relativePath)
    {
        string folder = Path.GetFullPath(Path.Join(Root, "..", "shared")), path = Path.Join(folder, relativePath);
        Assert.SkipUnless(Directory.Exists(folder), "There is no folder ../shared.");
        Assert.SkipUnless(Path.Exists(path), $"../shared/{relativePath} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Join(folder.FullName, "AdaDeband.Stream.sln"))) folder = folder.Parent;
        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside a checkout.");
    }
}
