using System.Globalization;
using System.Runtime.InteropServices;

namespace AdaDeband.Hosts;

/// <summary>
/// The offsets and constants of one major version of FFmpeg, as <c>native/probe</c> printed them. FFmpeg.AutoGen's own structs
/// hold for 7.1 alone, so every field is reached through this table.
/// </summary>
internal sealed unsafe class Layout
{
    private const string Format = "LAYOUT_FORMAT", Seekable = "AVIOContext.seekable";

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

    /// <summary>The embedded tables, newest first.</summary>
    public static IEnumerable<Layout> Embedded
    {
        get
        {
            List<Layout> all = [];
            foreach (string name in typeof(Layout).Assembly.GetManifestResourceNames())
            {
                using var reader = new StreamReader(typeof(Layout).Assembly.GetManifestResourceStream(name)!);
                all.Add(new(reader));
            }

            return all.Select(layout => layout.Migrated(all).ForLongOf(sizeof(CLong)))
                .OrderByDescending(layout => layout.VersionOf("avcodec"));
        }
    }

    /// <summary>Finds the FFmpeg in use when it is first needed. The project that knows where to look sets this.</summary>
    public static Func<ILoadedLibraries>? FindLibraries { private get; set; }

    public IReadOnlyDictionary<string, (int Value, int SizeInBytes)> Entries => _entries;

    private static ILoadedLibraries Libraries => field ??= FindLibraries!();

    private static Layout Current => Libraries.Layout;

    /// <summary>The address of a function of the FFmpeg in use.</summary>
    public static nint Function(string library, string name) => Libraries.Function(library, name);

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

    /// <summary>
    /// Completes a table of format 1 with the later entries on which all other versions agree. What they disagree on stays
    /// out, and is asked for with <see cref="Has"/>.
    /// </summary>
    public Layout Migrated(IEnumerable<Layout> others)
    {
        Layout[] current = _entries.ContainsKey(Format) ? [] : [.. others.Where(other => other._entries.ContainsKey(Format))];
        foreach (var (name, entry) in current.Take(1).SelectMany(first => first._entries))
        {
            if (name != Format && current.All(other => other._entries.TryGetValue(name, out var theirs) && theirs == entry))
                _entries.TryAdd(name, entry);
        }

        return this;
    }

    /// <summary>
    /// Fits a table to the size of C's <c>long</c>, which is 4 bytes on Windows. Only AVIOContext has one before a field that
    /// is used, and there it fills a gap.
    /// </summary>
    public Layout ForLongOf(int sizeInBytes)
    {
        const int WithLongOfEight = 144, WithLongOfFour = 136;
        if (sizeInBytes == 4 && _entries[Seekable] is (WithLongOfEight, var size)) _entries[Seekable] = (WithLongOfFour, size);
        return this;
    }

    /// <summary>The version of a library, such as <c>avcodec</c>, whose headers were probed.</summary>
    public Version VersionOf(string library)
    {
        string prefix = $"LIB{library.ToUpperInvariant()}_VERSION_";
        return new(_entries[prefix + "MAJOR"].Value, _entries[prefix + "MINOR"].Value);
    }

    /// <summary>Within a major version fields are only added, so a table holds for later releases, but no earlier one.</summary>
    public bool Describes(string library, int packedVersion) =>
        VersionOf(library) is var probed && packedVersion >> 16 == probed.Major && (packedVersion >> 8 & 0xFF) >= probed.Minor;
}
