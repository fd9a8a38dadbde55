using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace AdaDeband.Cli;

/// <summary>One file of HTML that needs no other. It takes its name only when it is whole.</summary>
internal sealed class Page : IDisposable
{
    private static readonly string[] Scripts = ["colour.js", "planes.js", "stretch.js", "lens.js", "memory.js", "viewer.js"];

    private readonly string _path, _command, _opening;
    private readonly CommandContext _context;
    private readonly PendingFile _file;

    /// <summary>Checks that it can be written, before the long work starts. An earlier page of the command is replaced.</summary>
    public Page(string path, string command, OverwriteGuard guard, CommandContext context)
    {
        (_path, _command, _context) = (path, command, context);
        _opening = $"<!doctype html>\n<!-- Written by adadeband {command}. -->";
        guard.Check(path, isExpendable: OverwriteGuard.IsEmptyOrStartsWith(path, _opening));
        _file = new(path);
    }

    /// <summary>Plain text without secrets.</summary>
    public string Clean(string text) => _context.Terminal.Clean(text);

    /// <summary>Plain text as markup, without secrets.</summary>
    public string Text(string text) => WebUtility.HtmlEncode(Clean(text));

    /// <summary>
    /// The plain name of a clip. A page gets passed around, so this does not tell where it was. Only a playlist keeps its own
    /// folder, as that is often all that tells one rendition from the next.
    /// </summary>
    public string NameOf(string path) => Clean(
        path == MediaFile.Standard ? "stdin"
        : MediaName.IsUrl(path) ? path
        : MediaName.HasExtension(path, ".m3u8") ? Path.Join(Path.GetFileName(Path.GetDirectoryName(path)), Path.GetFileName(path))
        : Path.GetFileName(path));

    /// <summary>Paragraphs of plain text, as markup.</summary>
    public string Warnings(IEnumerable<string?> texts) =>
        string.Concat(texts.OfType<string>().Select(text => $"""<p class="warning">{Text(text)}</p>"""));

    /// <param name="title">Plain text.</param>
    /// <param name="body">Pieces of markup.</param>
    /// <param name="scripts">The embedded files that run after viewer.js.</param>
    public void Write(string title, IEnumerable<string> body, params string[] scripts)
    {
        // The policy lets the page load nothing, and run no script but its own.
        string script = string.Concat(Scripts.Concat(scripts).Select(EmbeddedText.Read));
        string digest = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        try
        {
            using var page = new StreamWriter(MediaFile.OpenWrite(_file.WritePath, _context.Cancellation), bufferSize: 1 << 16);
            page.Write($"""
                {_opening}
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
                <title>{Text(title)} · adadeband {_command}</title>
                <style>{EmbeddedText.Read("page.css")}</style>
                <h1><bdi>{Text(title)}</bdi></h1>

                """);
            foreach (string piece in body) page.Write(piece);
            page.Write($"<script>{script}</script>\n</html>\n");
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw FileFailure.Writing(MediaFile.NameOf(_path, FileAccess.Write), error);
        }

        _file.Commit();
    }

    public void Dispose() => _file.Dispose();
}
