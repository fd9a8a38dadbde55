using System.Globalization;

namespace AdaDeband.Cli;

/// <summary>
/// What the command asks of the library that it preloads into ffmpeg, as the text of a variable. Both compile this file, and
/// they ship together, so the text may change at any time.
/// </summary>
internal sealed record PreloadOrder(DebandOptions Filter, int Threads)
{
    private const string Unset = "-";

    public static PreloadOrder Parse(string text)
    {
        var words = new Queue<string>(text.Split(' '));
        var filter = new DebandOptions
        {
            Method = Choice<DebandMethod>(),
            Dither = Choice<DitherKind>(),
            Planes = Choice<DebandPlanes>(),
            View = Choice<DebandView>(),
            Prefilter = Number<int>()!.Value,
            Seed = Number<long>()!.Value,
            Grain = (Number<double>(), Number<int>(), Number<int>()) is ({ } deviation, { } side, var isSparing)
                ? new() { Deviation = deviation, BlockSide = side, IsSparing = isSparing == 1 }
                : null,
            Strength = Number<double>()!.Value,
        };
        return new(filter, Number<int>()!.Value);

        T Choice<T>()
            where T : struct, Enum => Enum.Parse<T>(words.Dequeue());

        T? Number<T>()
            where T : struct, IParsable<T> =>
            words.Dequeue() is not Unset and var word ? T.Parse(word, CultureInfo.InvariantCulture) : null;
    }

    public override string ToString()
    {
        IFormattable?[] values =
        [
            Filter.Method, Filter.Dither, Filter.Planes, Filter.View, Filter.Prefilter, Filter.Seed, Filter.Grain?.Deviation,
            Filter.Grain?.BlockSide, Filter.Grain?.IsSparing == true ? 1 : 0, Filter.Strength, Threads,
        ];
        return string.Join(' ', Array.ConvertAll(values, value => value?.ToString(null, CultureInfo.InvariantCulture) ?? Unset));
    }
}
