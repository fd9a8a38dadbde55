using static AdaDeband.Hosts.OptionValue;

namespace AdaDeband.Hosts;

/// <summary>
/// The filter's options. The command with its settings, variables and completion, the filter inside ffmpeg, the C library and
/// the plug-ins all take theirs from here.
/// </summary>
internal static class OptionTable
{
    /// <summary>They are applied in this order, and then their parts are.</summary>
    public static FilterOption[] Rows { get; } =
    [
        new("method", "How bands are smoothed; adaptive by default. none only changes the depth, with dither.",
            Choice<DebandMethod>((filter, method) => filter with { Method = method }))
        {
            Default = "adaptive",
            Example = "paper",
        },
        new("strength", $"The one knob, from 0 (no change) to {DebandOptions.MaxStrength}; auto by default, which judges each " +
            "picture. Chroma may have its own, and is then debanded too.", StrengthValues.Both)
        {
            Example = "0.3:2",
            Parts =
            [
                new("chroma-strength", "The strength of chroma, auto or a number, which asks for all planes; luma's by default.",
                    StrengthValues.OfChroma) { Example = "2" },
            ],
        },
        new("max-strength", "The most that an automatic strength may be, in any plane; no limit by default.",
            Number(DebandOptions.MaxStrength, (filter, limit) => filter with { StrengthLimit = limit }))
        {
            Default = "4",
            Example = "0.3",
        },
        new("prefilter", "Seeks bands behind a self-guided filter of N×N pixels; off by default, 5 to 9 for H.264 and HEVC.",
            Integer(0, DebandOptions.MaxPrefilter, (filter, side) => filter with { Prefilter = (int)side }))
        {
            Default = "0",
            Example = "7",
        },
        new("grain", "Grain of this deviation in code values of the output, in blocks of 4, 8, 16 or 32; sparing puts it only " +
            "where a band would be seen. By default what the encoder needs.", GrainValues.Whole)
        {
            Example = "1:16:sparing",
            Parts =
            [
                new("grain-side", "The side of the grain's blocks: 4, 8, 16 or 32.", GrainValues.Side)
                {
                    Default = "8",
                    Example = "16",
                },
                new("grain-sparing", "Puts the grain only where a band would be seen.", GrainValues.Sparing)
                {
                    Default = "false",
                    Example = "true",
                },
            ],
        },
        new("dither", "The noise added before rounding; auto by default: grain for a lossy 8-bit encoder, else blue.",
            Choice<DitherKind>((filter, dither) => filter with { Dither = dither }))
        {
            Example = "pink",
        },
        new("encoder", "The encoder at the end of the pipe, as in 'libx264 -crf 23', so that the dither suits it.",
            new(OptionType.Text, "'NAME OPTIONS'", "an encoder", (request, line) => request with { Encoder = new(line) }))
        {
            Example = "libx264 -preset veryfast -crf 21",
        },
        new("seed", "Picks the pattern of the noise; 0 by default.",
            Integer(long.MinValue, long.MaxValue, (filter, seed) => filter with { Seed = seed }))
        {
            Default = "0",
            Example = "9007199254740993",
        },
        new("planes", "y debands luma, the default for video; yuv, coloured bands as well, the default for photos.",
            Choice<DebandPlanes>((filter, planes) => filter with { Planes = planes }))
        {
            Default = "y",
            Example = "yuv",
        },
        new("show", "mask writes what is treated as banded; matte, the same for merging; split, before and after side by side.",
            Choice<DebandView>((filter, view) => filter with { View = view }))
        {
            Default = "result",
            Example = "split",
        },
    ];

    /// <summary>All that can be set by name: the rows, and then their parts.</summary>
    public static FilterOption[] RowsAndParts { get; } = WithParts(Rows);

    /// <summary>The row or the part of a name, which may have underscores for dashes, and dashes in front.</summary>
    /// <exception cref="OptionException">There is none.</exception>
    public static FilterOption Named(string name) =>
        Array.Find(RowsAndParts, option => option.Name == name.TrimStart('-').Replace('_', '-'))
        ?? throw new OptionException(
            $"There is no option '{name}'; there are {string.Join(", ", RowsAndParts.Select(option => option.Name))}.");

    private static FilterOption[] WithParts(FilterOption[] rows)
    {
        List<FilterOption> all = [.. rows];
        foreach (FilterOption row in rows) all.AddRange(row.Parts);
        return [.. all];
    }
}
