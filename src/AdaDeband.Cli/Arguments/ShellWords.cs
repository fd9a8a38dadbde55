using System.Text;

namespace AdaDeband.Cli;

/// <summary>Spells a command for a shell, so that each word stays one word and nothing in it is run.</summary>
internal static class ShellWords
{
    /// <summary>For a person to copy. What cannot be shown is escaped in the way of bash, zsh and POSIX.1-2024.</summary>
    public static string Join(IEnumerable<string> words) => OperatingSystem.IsWindows()
        ? WindowsWords.Join(words)
        : string.Join(' ', words.Select(word => IsPrintable(word) ? Quote(word) : Escape(word)));

    /// <summary>For a POSIX script, which can hold any byte.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=:,./@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The words of a text in which <see cref="Quote"/> did all the quoting.</summary>
    public static List<string> Split(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        bool isQuoted = false;
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '\'') isQuoted = !isQuoted;
            else if (!isQuoted && text[at] == '\\' && at + 1 < text.Length) word.Append(text[++at]);
            else if (isQuoted || text[at] is not (' ' or '\n')) word.Append(text[at]);
            else if (word.Length > 0) End();
        }

        if (word.Length > 0) End();
        return words;

        void End()
        {
            words.Add(word.ToString());
            word.Clear();
        }
    }

    private static bool IsPrintable(string word) =>
        RawText.Spelled(word) == word && !word.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029');

    private static string Escape(string word) => "$'" + string.Concat(RawText.Terminated(word)[..^1].Select(code =>
        code is >= 0x20 and < 0x7F and not (byte)'\'' and not (byte)'\\' ? $"{(char)code}" : $@"\x{code:X2}")) + "'";
}
