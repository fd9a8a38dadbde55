using System.Text;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Has an AV1 decoder add faint grain, which costs no bits. libaom takes the grain's description only from a file, so this
/// is one that lasts as long as the encoder.
/// </summary>
internal sealed class FilmGrainTable : IDisposable
{
    private const string Parameters = "aom-params";

    // AV1's white grain has a deviation of 32. Times 38, over 2^11, that is 0.6 code values.
    private const int Scaling = 38, ScalingShift = 11;

    // It is closed before libaom opens it, since Windows would not share it.
    private readonly string _path = Path.Join(Path.GetTempPath(), $"adadeband-{Path.GetRandomFileName()}");

    /// <summary>Sets the table, if the encoder can use one and the user has asked for no film grain of their own.</summary>
    public static FilmGrainTable? Offer(CodecContext encoder, ColorRange range)
    {
        OptionTarget options = encoder.Options;
        string users = options.Get(Parameters) ?? "";
        if (encoder.Codec.Name != "libaom-av1" || !options.Has(Parameters) || encoder.PixelFormat.Depth > 8
            || EncoderQuality.Of(encoder.Settings).IsLossless || options.GetNumber("denoise-noise-level") >= 0
            || users.Contains("film-grain", StringComparison.Ordinal) || users.Contains("denoise", StringComparison.Ordinal))
        {
            return null;
        }

        FilmGrainTable? table = null;
        try
        {
            table = new();
            using var file = new FileStream(table._path, FileMode.CreateNew, FileAccess.Write);
            file.Write(Encoding.ASCII.GetBytes(Describe(black: range == ColorRange.Full ? 0 : 16)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The filter's own grain does the same job, for more bits.
            table?.Dispose();
            return null;
        }

        string escaped = string.Concat(table._path.Select(letter => @"\':= ".Contains(letter) ? $@"\{letter}" : $"{letter}"));
        options.Set(Parameters, $"film-grain-table={escaped}{(users.Length > 0 ? ":" : "")}{users}");
        return table;
    }

    public void Dispose() => Disk.TryDelete(_path);

    // One entry for all time, on luma alone. It starts above black, so that bars stay clean.
    private static string Describe(int black) => FormattableString.Invariant($"""
        filmgrn1
        E 0 {long.MaxValue} 1 1 1
        p 0 6 0 {ScalingShift} 0 1 0 0 0 0 0 0
        sY 3 {black} 0 {black + 2} {Scaling} 255 {Scaling}
        sCb 0
        sCr 0
        cY
        cCb 0
        cCr 0

        """);
}
