namespace AdaDeband.FFmpeg;

/// <summary>The colour tags that a user's options name.</summary>
internal static class StatedColor
{
    // ffmpeg's own names, and those in the parameters of x264, x265 and SVT-AV1.
    private static readonly Dictionary<string, string> Names = new()
    {
        ["color_range"] = "color_range",
        ["range"] = "color_range",
        ["fullrange"] = "color_range",
        ["color-range"] = "color_range",
        ["colorspace"] = "colorspace",
        ["colormatrix"] = "colorspace",
        ["matrix-coefficients"] = "colorspace",
        ["color_primaries"] = "color_primaries",
        ["colorprim"] = "color_primaries",
        ["color-primaries"] = "color_primaries",
        ["color_trc"] = "color_trc",
        ["transfer"] = "color_trc",
        ["transfer-characteristics"] = "color_trc",
    };

    /// <summary>Those of a decoder, or of an encoder and its library, whose own parameters win. The rest is unstated.</summary>
    /// <exception cref="MediaOptionException">A value is wrong.</exception>
    public static ColorTags In(Codec codec, IEnumerable<KeyValuePair<string, string>> options)
    {
        using var scratch = new CodecContext(codec) { Color = ColorTags.Unstated };
        List<string[]> ofLibrary = [];
        foreach (var (spelling, value) in options)
        {
            string name = spelling.Split(':')[0];
            if (Names.GetValueOrDefault(name) == name) scratch.Options.SetFromUser(name, value);
            else if (name is "x264opts" or "x264-params" or "x265-params" or "svtav1-params" && scratch.Options.Has(name))
                ofLibrary.AddRange(value.Split(':').Select(parameter => parameter.Split('=', 2)));
        }

        foreach (string[] parameter in ofLibrary)
        {
            if (parameter is not [var key, var value] || !Names.TryGetValue(key, out string? name)) continue;
            if (name == "color_range") value = value is "pc" or "full" or "on" or "1" ? "pc" : value == "auto" ? "0" : "tv";

            // The library judges a spelling that FFmpeg does not know.
            scratch.Options.TrySet(name, value);
        }

        return scratch.Color;
    }
}
