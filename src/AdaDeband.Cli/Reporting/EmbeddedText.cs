namespace AdaDeband.Cli;

/// <summary>The styles, scripts and GLSL that are built into the command.</summary>
internal static class EmbeddedText
{
    /// <summary>A file's text, with the same line endings whichever system it was built on.</summary>
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedText).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
