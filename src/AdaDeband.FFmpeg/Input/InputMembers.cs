using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace AdaDeband.FFmpeg;

/// <summary>The files that one input is made of: the pictures of a pattern, or all that a playlist names.</summary>
internal sealed unsafe partial class InputMembers(
    Location location, string demuxer, IReadOnlyList<KeyValuePair<string, string>> options)
{
    private const int LongestList = 16 << 20;

    // The image demuxer looks this far for the first number, unless it is told otherwise.
    private const int FirstNumbers = 5;

    private HashSet<object>? _members;

    /// <summary>Whether a file that exists is one of them, under any name.</summary>
    public bool Contain(string path) => Disk.IsFile(path)
        && (_members ??= [.. List().Where(Disk.IsFile).Select(FileStatus.IdentityOf)]).Contains(FileStatus.IdentityOf(path));

    private static List<string> Glob(string pattern)
    {
        if (OperatingSystem.IsWindows()) return Wildcards.Expand(pattern);

        // glob_t starts with the count. Its list follows at once, but on macOS after three more fields.
        int braces = OperatingSystem.IsMacOS() ? 0x80 : 0x400, listAt = OperatingSystem.IsMacOS() ? 4 : 1;
        nint* found = stackalloc nint[32];
        if (Glob(RawText.Terminated(pattern), braces, 0, found) != 0) return [];
        List<string> names = [.. new Span<nint>((void*)found[listAt], (int)found[0]).ToArray().Select(name => Libav.Text(name)!)];
        FreeGlob(found);
        return names;
    }

    private static IEnumerable<string> Listed(string list, HashSet<object> seen)
    {
        if (FileStatus.Of(list) is { IsRegular: false } || !seen.Add(FileStatus.IdentityOf(list))) yield break;
        foreach (Match match in Entry().Matches(RawText.From(Disk.ReadStart(list, LongestList))))
        {
            string name = match.Groups["quoted"].Success ? Quoting().Replace(match.Groups["quoted"].Value, "$1$2")
                : match.Groups["name"].Value;
            if (name.StartsWith("file:", StringComparison.Ordinal)) name = name["file:".Length..];
            string path = Path.Combine(Path.GetDirectoryName(list) ?? "", name);
            yield return path;
            if (Path.GetExtension(path) is not (".m3u8" or ".m3u" or ".ffconcat") || !Disk.IsFile(path)) continue;
            foreach (string member in Listed(path, seen)) yield return member;
        }
    }

    // A DASH manifest names its segments by templates such as chunk$Number$.m4s.
    private static IEnumerable<string> Templated(string manifest) =>
        DashName().Matches(RawText.From(Disk.ReadStart(manifest, LongestList))).SelectMany(match => Glob(Path.Combine(
            Literal(Path.GetDirectoryName(manifest) ?? ""),
            string.Concat(match.Groups[1].Value.Split('$').Select((piece, index) => index % 2 == 0 ? piece : "*")))));

    private static string Literal(string path) => OperatingSystem.IsWindows() ? path : SpecialToGlob().Replace(path, @"\$0");

    private IEnumerable<string> List() => location.Path is null ? [] : demuxer switch
    {
        "image2" when Option("pattern_type") == "glob" => Glob(location.Address),
        "image2" when !Disk.IsFile(location.Path) => Numbered(NumberedName.Escape(location.Address)),
        "hls" or "concat" => [location.Path, .. Listed(location.Path, [])],
        "dash" => [location.Path, .. Templated(location.Path)],
        _ => [location.Path],
    };

    private string? Option(string name) => options.LastOrDefault(option => option.Key == name).Value;

    private IEnumerable<string> Numbered(string pattern)
    {
        long first = Number("start_number", 0), latestFirst = first + Number("start_number_range", FirstNumbers) - 1;
        for (long number = first; NumberedName.IsPattern(pattern); number++)
        {
            string name = NumberedName.Fill(pattern, number);
            if (Disk.IsFile(name)) yield return name;
            else if (number >= latestFirst) break;
        }

        long Number(string name, long otherwise) => long.TryParse(Option(name), out long n) ? n : otherwise;
    }

    // A line of the concat demuxer, an attribute of HLS, or a line of HLS that is no comment.
    [GeneratedRegex("""(?m)^[ \t]*file[ \t]+(?<quoted>[^\r\n]*\S)|URI="(?<name>[^"]+)"|^(?<name>[^#\s](?:[^\r\n]*\S)?)""")]
    private static partial Regex Entry();

    [GeneratedRegex(@"'([^']*)'|\\(.)")]
    private static partial Regex Quoting();

    [GeneratedRegex("""(?:(?:media|initialization|sourceURL)="|<BaseURL>)([^"<]+)""")]
    private static partial Regex DashName();

    [GeneratedRegex(@"[][*?{}\\]")]
    private static partial Regex SpecialToGlob();

    [LibraryImport("libc", EntryPoint = "glob")]
    private static partial int Glob(byte[] pattern, int flags, nint onError, nint* found);

    [LibraryImport("libc", EntryPoint = "globfree")]
    private static partial void FreeGlob(nint* found);
}
