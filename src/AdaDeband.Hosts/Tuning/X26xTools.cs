namespace AdaDeband.Hosts;

/// <summary>
/// The tools of x264 or x265 that bear on smooth ground, once preset, tuning, profile and options have had their say.
/// </summary>
/// <param name="BlockSide">The largest transform.</param>
/// <param name="HasTrellis">Whether x264 weighs each wave against its bits, which drops one that plain rounding keeps.</param>
/// <param name="HasTree">Whether what later frames predict from gets a finer quantiser.</param>
/// <param name="Coarsening">How many steps of QP its adaptive quantisation leaves smooth ground above its default's.</param>
internal readonly record struct X26xTools(int BlockSide, bool HasTrellis, bool HasTree, double Coarsening)
{
    // What the libraries' formulas take off the QP of a block with faint grain, in each mode at a strength of 1.
    private static readonly double[] X264Relief = [0, 7.7, 5.3, 8.5], X265Relief = [0, 7.7, 4.2, 7.4, 4.2];

    private static readonly string[] FastPresets = ["ultrafast", "superfast", "veryfast"];

    /// <summary>Whether its psychovisual optimisation is off, which otherwise cares to keep a block's energy.</summary>
    public bool LacksPsy { get; private init; }

    /// <summary>Whether x264 has little of that, and deblocks more.</summary>
    public bool IsForAnimation { get; private init; }

    public static X26xTools OfX264(IEncoderSettings encoder)
    {
        var parameters = new LibraryParameters(encoder);
        int speed = SpeedOf(encoder);
        string[] tunings = Word(encoder, "tune").Split(',', '.', '/', '-', '+');
        double mode =
            parameters.Number("aq-mode") ?? (tunings.Contains("ssim") ? 2 : tunings.Contains("psnr") || speed == 0 ? 0 : 1);
        double strength =
            parameters.Number("aq-strength") ?? (tunings.Contains("animation") ? 0.6 : tunings.Contains("grain") ? 0.5 : 1);
        bool hasLargeBlocks = Word(encoder, "profile") is not ("baseline" or "main")
            && (parameters.Number("8x8dct") ?? (speed == 0 ? 0 : 1)) != 0;
        bool hasTree = (parameters.Number("mbtree") ?? (speed < 2 || tunings.Contains("zerolatency") ? 0 : 1)) != 0
            && parameters.Number("rc-lookahead") != 0;
        return new(
            hasLargeBlocks ? 8 : 4, (parameters.Number("trellis") ?? (speed < FastPresets.Length ? 0 : 1)) > 0, hasTree,
            X264Relief[1] - Relief(X264Relief, mode, strength))
        {
            LacksPsy = tunings.Contains("psnr") || tunings.Contains("ssim") || parameters.Number("psy") == 0,
            IsForAnimation = tunings.Contains("animation"),
        };
    }

    public static X26xTools OfX265(IEncoderSettings encoder)
    {
        var parameters = new LibraryParameters(encoder);
        string tuning = Word(encoder, "tune");
        bool isHasty = SpeedOf(encoder) < 2;
        double mode = parameters.Given("hevc-aq") > 0 ? 2
            : parameters.Given("aq-mode") ?? (tuning == "grain" || (isHasty && tuning != "ssim") ? 0 : 2);
        double strength = parameters.Given("aq-strength") ?? (tuning == "animation" ? 0.4 : tuning == "psnr" || isHasty ? 0 : 1);
        double side = Math.Min(parameters.Given("max-tu-size") ?? 32, parameters.Given("ctu") ?? 32);
        return new(
            side switch { >= 32 => 32, >= 16 => 16, >= 8 => 8, _ => 4 },
            HasTrellis: false,
            (parameters.Given("cutree") ?? (tuning is "grain" or "zerolatency" or "zero-latency" ? 0 : 1)) != 0,
            X265Relief[2] - Relief(X265Relief, mode, strength))
        {
            LacksPsy = tuning is "psnr" or "ssim" || parameters.Given("psy-rd") == 0,
        };
    }

    // A strength over 1 is not counted on, as it was measured to keep no fainter grain.
    private static double Relief(double[] ofModes, double mode, double strength) =>
        ofModes[(int)Math.Clamp(mode, 0, ofModes.Length - 1)] * Math.Clamp(strength, 0, 1);

    private static string Word(IEncoderSettings encoder, string option) => encoder.Text(option)?.ToLowerInvariant() ?? "";

    // From 0 for the fastest. Both libraries also take that number.
    private static int SpeedOf(IEncoderSettings encoder) => Word(encoder, "preset") switch
    {
        [>= '0' and <= '9' and var digit] => digit - '0',
        var name => Array.IndexOf(FastPresets, name) is >= 0 and int place ? place : FastPresets.Length,
    };
}
