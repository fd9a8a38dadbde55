namespace AdaDeband.Cli;

/// <summary>Spells a command for a POSIX shell, so that each word stays one word and nothing in it is run.</summary>
internal static class ShellWords
{
    /// <summary>For a person to copy. What cannot be shown is escaped in the way of bash, zsh and POSIX.1-2024.</summary>
    public static string Join(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => IsPrintable(word) ? Quote(word) : Escape(word)));

    /// <summary>For a script, which can hold any byte.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=:,./@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPrintable(string word) =>
        RawText.Spelled(word) == word && !word.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029');

    private static string Escape(string word) => "$'" + string.Concat(RawText.Terminated(word)[..^1].Select(code =>
        code is >= 0x20 and < 0x7F and not (byte)'\'' and not (byte)'\\' ? $"{(char)code}" : $@"\x{code:X2}")) + "'";
}
