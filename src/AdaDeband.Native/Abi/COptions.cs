using System.Globalization;
using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary><c>adadeband_options</c>. It holds the options of the first release; later ones are set by name.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct COptions
{
    /// <summary><c>ADADEBAND_AUTO</c>.</summary>
    public const double Automatic = -1;

    public nuint Size;
    public nint Method, Dither, Show;
    public double Strength, Grain;
    public long Seed;
    public int GrainSide, Prefilter, Planes, Threads;

    /// <summary>Reads the struct of a caller that may have been compiled against another release.</summary>
    public static COptions Read(COptions* given)
    {
        const int FirstSize = 72, LargestSize = 4096;
        var options = new COptions { Strength = Automatic, Grain = Automatic };
        if (given == null) return options;
        if (given->Size is < FirstSize or > LargestSize)
            throw new ArgumentException("The options' size is wrong; start from ADADEBAND_OPTIONS_INIT.");
        var bytes = new ReadOnlySpan<byte>(given, (int)given->Size);
        int known = Math.Min(bytes.Length, sizeof(COptions));
        if (bytes[known..].ContainsAnyExcept((byte)0))
            throw new ArgumentException("An option is set that this library is too old for; install a newer one.");
        bytes[..known].CopyTo(new(&options, known));
        return options;
    }

    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public readonly FilterSetup ToSetup()
    {
        const int MostThreads = PipelineOptions.MaxThreads;
        Require(Planes is >= 0 and <= 0b111, "planes", "bits for the planes 0 to 2", Planes);
        Require(Threads is >= 0 and <= MostThreads, "threads", $"a number up to {MostThreads}", Threads);
        GivenOptions given = GivenOptions.None
            .With("method", Marshal.PtrToStringUTF8(Method))
            .With("dither", Marshal.PtrToStringUTF8(Dither))
            .With("show", Marshal.PtrToStringUTF8(Show))
            .With("strength", Strength == Automatic ? null : Spell(Strength))
            .With("grain", Grain == Automatic ? null : Spell(Grain))
            .With("grain_side", Spell(GrainSide))
            .With("seed", Spell(Seed))
            .With("prefilter", Spell(Prefilter))
            .With("planes", Planes switch { 0 => null, 1 => "y", _ => "yuv" });
        return new(given, Planes, Math.Max(Threads, 1));
    }

    /// <summary>The shortest text that gives the same number back.</summary>
    public static string Spell(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    private static void Require(bool isRight, string option, string expected, int value)
    {
        if (!isRight) throw new ArgumentException($"{option} takes {expected}, not {value}.");
    }
}
