using System.Text.RegularExpressions;

namespace AdaDeband.FFmpeg;

/// <summary>A name such as <c>frame%03d.png</c>, which stands for numbered files. Any other percent sign is just that.</summary>
internal static partial class NumberedName
{
    /// <summary>Whether it has a place for a number.</summary>
    public static bool IsPattern(string path) => Signs().Matches(path).Any(sign => sign.Groups["number"].Success);

    /// <summary>Whether it must be meant as a pattern. <c>100%done.png</c> and <c>a%3dog.png</c> need not be.</summary>
    public static bool IsSurelyPattern(string path) => Signs().Matches(path).Any(sign => sign.Groups["number"].Success
        && (sign.Value[1] == '0' || !char.IsLetter(path.ElementAtOrDefault(sign.Index + sign.Length))));

    /// <summary>The name as libavformat reads patterns. All other signs are doubled, as are those in its folder.</summary>
    public static string Escape(string path)
    {
        int start = Disk.IsFolder(Path.GetDirectoryName(path)) ? path.Length - Path.GetFileName(path).Length : 0;
        return Literal(path[..start]) + Signs().Replace(path[start..], sign => sign.Value == "%" ? "%%" : sign.Value);
    }

    public static string Literal(string path) => path.Replace("%", "%%", StringComparison.Ordinal);

    /// <summary>The name of the file of one number.</summary>
    public static string Fill(string escaped, long number) => Signs().Replace(
        escaped,
        sign => !sign.Groups["number"].Success ? "%"
            : $"{number}".PadLeft(int.TryParse(sign.ValueSpan[1..^1], out int width) ? width : 0, '0'));

    // No sequence needs a width of two digits without a zero, while %20d is common in names from the web.
    [GeneratedRegex(@"%%|(?<number>%(?:0\d{1,2}|\d)?d)|%")]
    private static partial Regex Signs();
}
