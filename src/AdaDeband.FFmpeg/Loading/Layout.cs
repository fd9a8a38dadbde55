using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>
/// The offsets and constants of one major version of FFmpeg, as <c>native/probe</c> printed them. FFmpeg.AutoGen's own structs
/// hold for 7.1 alone, so every field is reached through this table.
/// </summary>
internal sealed unsafe class Layout
{
    private readonly Dictionary<string, (int Value, int SizeInBytes)> _entries = [];

    public Layout(TextReader table)
    {
        while (table.ReadLine() is { } line)
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words.Length > 1) _entries.Add(words[0], (Number(words[1]), words.Length > 2 ? Number(words[2]) : 0));
        }

        static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);
    }

    /// <summary>The table of the FFmpeg in use, which is loaded if it was not yet.</summary>
    /// <exception cref="MediaException">There is no FFmpeg that a table describes.</exception>
    public static Layout Current => Installation.Current.Layout;

    /// <summary>The embedded tables, newest first.</summary>
    public static IEnumerable<Layout> Embedded => typeof(Layout).Assembly.GetManifestResourceNames()
        .Select(name =>
        {
            using var reader = new StreamReader(typeof(Layout).Assembly.GetManifestResourceStream(name)!);
            return new Layout(reader);
        })
        .OrderByDescending(layout => layout.VersionOf("avcodec"));

    public static int Constant(string name) => Current._entries[name].Value;

    public static bool Has(string name) => Current._entries.ContainsKey(name);

    /// <summary>A field, or the first element of an array field, of the struct at <paramref name="owner"/>.</summary>
    public static ref T Field<T>(nint owner, string name) where T : unmanaged
    {
        var (offset, sizeInBytes) = Current._entries[name];
        if (sizeInBytes % sizeof(T) != 0) throw new InvalidOperationException($"{name} does not hold a {typeof(T).Name}.");
        return ref *(T*)(owner + offset);
    }

    /// <summary>The whole of an array field.</summary>
    public static Span<T> Array<T>(nint owner, string name) where T : unmanaged
    {
        var (offset, sizeInBytes) = Current._entries[name];
        return new((T*)(owner + offset), sizeInBytes / sizeof(T));
    }

    /// <summary>The version of a library, such as <c>avcodec</c>, whose headers were probed.</summary>
    public Version VersionOf(string library)
    {
        string prefix = $"LIB{library.ToUpperInvariant()}_VERSION_";
        return new(_entries[prefix + "MAJOR"].Value, _entries[prefix + "MINOR"].Value);
    }
}
