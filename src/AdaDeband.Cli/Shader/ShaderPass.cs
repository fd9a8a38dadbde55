using System.Text;

namespace AdaDeband.Cli;

/// <summary>A file of the Passes folder, with those of the Shared folder that it includes, and without comments.</summary>
/// <param name="Binds">The textures that it reads.</param>
/// <param name="Saves">The texture that it writes, or null for the plane itself.</param>
/// <param name="Sizes">The lines that give that texture's size.</param>
/// <param name="Code">Its GLSL.</param>
internal sealed record ShaderPass(string[] Binds, string? Saves, string[] Sizes, string Code)
{
    private const string Include = "#include ";

    public static ShaderPass Read(string name)
    {
        string[] lines = LinesOf($"{name}.glsl");
        var code = new StringBuilder();
        Append(code, lines, []);
        return new(
            [.. Named("//!BIND ")],
            Named("//!SAVE ").SingleOrDefault(),
            Array.FindAll(lines, line => line.Split(' ')[0] is "//!WIDTH" or "//!HEIGHT"),
            code.ToString());

        IEnumerable<string> Named(string command) =>
            lines.Where(line => line.StartsWith(command, StringComparison.Ordinal)).Select(line => line[command.Length..]);
    }

    private static void Append(StringBuilder code, string[] lines, HashSet<string> included)
    {
        foreach (string line in lines.Select(line => line.Split("//")[0].TrimEnd()).Where(line => line != ""))
        {
            string? file = line.StartsWith(Include, StringComparison.Ordinal) ? line[Include.Length..].Trim('"') : null;
            if (file is null) code.Append(line).Append('\n');
            else if (included.Add(file)) Append(code, LinesOf(file), included);
        }
    }

    // Older GLSL cannot continue a line.
    private static string[] LinesOf(string file) => EmbeddedText.Read(file).Replace("\\\n", "").Split('\n');
}
