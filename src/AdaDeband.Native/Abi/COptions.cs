using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary><c>adadeband_options</c>. New fields go at the end, and their zero is their default.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct COptions
{
    private const double Automatic = -1;
    private const int MostThreads = 1024;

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
    public readonly DebandOptions ToFilter()
    {
        Require(Planes is >= 0 and <= 0b111, "planes", "bits for the planes 0 to 2", Planes);
        Require(Threads is >= 0 and <= MostThreads, "threads", $"a number up to {MostThreads}", Threads);
        Require(Grain != Automatic || GrainSide == 0, "grain_side", "a value only beside grain", GrainSide);
        var options = new DebandOptions();
        Grain? grain = Grain == Automatic ? null : new() { Deviation = Grain, BlockSide = GrainSide == 0 ? 8 : GrainSide };
        options = options.WithNoise(Choice<DitherKind>(Dither, "dither"), grain) with
        {
            Method = Choice<DebandMethod>(Method, "method") ?? options.Method,
            View = Choice<DebandView>(Show, "show") ?? options.View,
            Prefilter = Prefilter,
            Seed = Seed,
            Planes = Planes > 1 ? DebandPlanes.Yuv : DebandPlanes.Y,
        };
        if (Strength != Automatic) options = options with { Strength = Strength };
        options.Validate();
        return options;
    }

    private static void Require(bool isRight, string option, string expected, int value)
    {
        if (!isRight) throw new ArgumentException($"{option} takes {expected}, not {value}.");
    }

    private static T? Choice<T>(nint name, string option)
        where T : struct, Enum => Marshal.PtrToStringUTF8(name) is not { } text
        ? null
        : OptionNames.Find<T>(text)
            ?? throw new ArgumentException($"{option} takes one of {string.Join(", ", OptionNames.All<T>())}, not '{text}'.");
}
