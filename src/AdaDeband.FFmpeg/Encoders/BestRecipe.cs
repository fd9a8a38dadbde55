namespace AdaDeband.FFmpeg;

/// <summary>How an encoder is set for the smoothest file. docs/after-the-encoder.md has the reasons for each.</summary>
/// <param name="LowestCrf">Here a copy cannot be told from its source, so a richer source gets a smaller file.</param>
/// <param name="HighestCrf">Beyond this the encoder's faults outweigh the bands, so a poorer source gets a larger file.</param>
/// <param name="CrfPerHalfSize">About how much higher a crf halves the file. It is only the search's first guess.</param>
internal sealed record BestRecipe(int LowestCrf, int HighestCrf, double CrfPerHalfSize)
{
    public const int SecondsBetweenKeyFrames = 10;

    /// <summary>FFmpeg's options, as names and values.</summary>
    private (string Name, string Value)[] Options { get; init; } = [];

    /// <summary>The library's own parameters, which go before the user's.</summary>
    private string[] Parameters { get; init; } = [];

    // SVT-AV1's presets became about three times as fast around version 2, which came with FFmpeg 7.
    private static bool HasNewSvtAv1 => ffmpeg.avcodec_version() >= 61 << 16;

    /// <summary>Null for an encoder that has none, and so keeps its defaults.</summary>
    public static BestRecipe? Of(Codec codec) => codec.Name switch
    {
        "libsvtav1" when HasNewSvtAv1 => new(14, 58, 13)
        {
            Options = [("preset", "5")],
            Parameters = ["enable-variance-boost=1", "enable-qm=1", "qm-min=0", "qm-max=8"],
        },
        "libsvtav1" => new(14, 55, 13) { Options = [("preset", "6")] },
        "libx265" => new(13, 40, 7) { Parameters = ["aq-mode=1", "cbqpoffs=-2", "crqpoffs=-2", "info=0"] },
        "libx264" => new(13, 40, 6),
        "libvpx-vp9" => new(10, 55, 13) { Options = [("cpu-used", "2"), ("row-mt", "1")] },
        "libaom-av1" => new(10, 55, 13) { Options = [("cpu-used", "5"), ("row-mt", "1")] },
        _ => null,
    };

    /// <summary>Sets what the user's own options will then override.</summary>
    public void Apply(CodecContext encoder)
    {
        foreach (var (name, value) in Options) encoder.Options.Set(name, value);
        encoder.Options.Set("g", Math.Max(1, (long)Math.Round(SecondsBetweenKeyFrames * encoder.FrameRate.ToDouble())));
    }

    /// <summary>The parameters that go with the user's options. They would undo a tuning, so they give way to one.</summary>
    public string[] ParametersBeside(UserOptions user) => user.HasAny(StreamSlot.Video, "tune") ? [] : Parameters;
}
