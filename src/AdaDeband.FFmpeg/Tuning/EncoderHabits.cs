namespace AdaDeband.FFmpeg;

/// <summary>How an encoder's preset and tools change the grain that survives it, beside its usual ones.</summary>
/// <param name="BlockSide">The largest transform that it tries on smooth ground.</param>
/// <param name="Gain">How many times the usual grain it needs.</param>
internal readonly record struct EncoderHabits(int BlockSide, double Gain)
{
    private static readonly string[] Presets = ["ultrafast", "superfast", "veryfast"];

    public static EncoderHabits Of(IEncoderSettings encoder)
    {
        var parameters = new LibraryParameters(encoder);
        return encoder.Name switch
        {
            "libx264" or "libx264rgb" => OfX264(encoder, parameters),
            "libx265" => OfX265(encoder, parameters),
            "libvpx-vp9" when encoder.Text("deadline") is "1" or "realtime" && Math.Abs(encoder.Number("cpu-used") ?? 1) >= 5 =>
                new(16, 1.3),
            "libsvtav1" => new(32, parameters.Number("preset") > 10 ? 1.2 : 1),
            "libvpx-vp9" or "libaom-av1" => new(32, 1),

            // Not measured, as a GPU's are not. Every such codec has this transform, and most of this survives one of four.
            _ when encoder.Codec is "h264" or "hevc" or "vp9" or "av1" => new(8, 1.35),
            _ => new(8, 1),
        };
    }

    private static EncoderHabits OfX264(IEncoderSettings encoder, LibraryParameters parameters)
    {
        int speed = SpeedOf(encoder);
        bool hasLargeBlocks = encoder.Text("profile") is not ("baseline" or "main")
            && (parameters.Number("8x8dct") ?? (speed == 0 ? 0 : 1)) != 0;

        // Trellis quantisation drops a faint wave that plain rounding keeps.
        bool hasTrellis = (parameters.Number("trellis") ?? (speed < Presets.Length ? 0 : 1)) > 0
            && encoder.Text("profile") != "baseline";

        // Adaptive quantisation gives smooth ground a finer quantiser, and the fastest preset has none.
        double gain = (parameters.Number("aq-mode") ?? (speed == 0 ? 0 : 1)) > 0 ? 1 : 1.08;

        // A wave over fewer pixels must be higher to reach the quantiser.
        return hasLargeBlocks ? new(8, gain * (hasTrellis ? 1 : 0.86)) : new(4, gain * (hasTrellis ? 1.64 : 1.17));
    }

    // Its two fastest presets have no adaptive quantisation.
    private static EncoderHabits OfX265(IEncoderSettings encoder, LibraryParameters parameters)
    {
        bool adapts = (parameters.Given("aq-mode") ?? (SpeedOf(encoder) < 2 ? 0 : 2)) > 0 && parameters.Given("aq-strength") != 0;
        double side = Math.Min(parameters.Given("max-tu-size") ?? 32, parameters.Given("ctu") ?? 32);
        return new(side switch { >= 32 => 32, >= 16 => 16, >= 8 => 8, _ => 4 }, adapts ? 1 : 1.5);
    }

    // From 0 for the fastest. Both libraries also take that number.
    private static int SpeedOf(IEncoderSettings encoder) => encoder.Text("preset") switch
    {
        [>= '0' and <= '9' and var digit] => digit - '0',
        var name => Array.IndexOf(Presets, name) is >= 0 and int place ? place : Presets.Length,
    };
}
