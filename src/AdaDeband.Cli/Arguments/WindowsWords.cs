using System.Text.RegularExpressions;

namespace AdaDeband.Cli;

/// <summary>Spells a command for both cmd and PowerShell, since either may be given it.</summary>
internal static partial class WindowsWords
{
    // What PowerShell reads even within double quotes. It takes the curly ones for those too.
    private const string ReadByPowerShell = @"$`\u201C-\u201E";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Spell));

    private static string Spell(string word)
    {
        if (Plain().IsMatch(word)) return word;

        // The two shells have no escape in common, but a URL has its own.
        if (FullPath().IsMatch(word) && (Escaped().IsMatch(word) || word.Count('%') > 1))
        {
            string path = Encoded().Replace(word, match => Uri.EscapeDataString(match.Value)).Replace('\\', '/');
            return $"\"file:{(path is ['/', ..] ? "" : "///")}{path}\"";
        }

        // Any other word is one that the user typed. cmd runs nothing of it either, but keeps these escapes.
        word = Escaped().Replace(Unprintable().Replace(word, " "), "`$0");
        return $"\"{BackslashesBeforeQuote().Replace(word, "$0$0").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    // PowerShell would split an option's name at a dot, and join what follows a last colon to it.
    [GeneratedRegex(@"^(?:-[A-Za-z0-9_:-]*[A-Za-z0-9]|[A-Za-z0-9_.\\/][A-Za-z0-9_.\\/:+=-]*)\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^(?:[A-Za-z]:|\\)\\")]
    private static partial Regex FullPath();

    [GeneratedRegex($"[{ReadByPowerShell}]")]
    private static partial Regex Escaped();

    [GeneratedRegex($"[{ReadByPowerShell}%\"\\p{{Cc}}]")]
    private static partial Regex Encoded();

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Unprintable();

    [GeneratedRegex(@"\\+(?=""|\z)")]
    private static partial Regex BackslashesBeforeQuote();
}
