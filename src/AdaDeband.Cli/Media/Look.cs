using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>How a video's samples are meant to be shown.</summary>
/// <param name="Weights">Those of red and blue in luma.</param>
/// <param name="PixelAspect">A pixel's width over its height.</param>
internal sealed record Look((double Red, double Blue) Weights, double PixelAspect)
{
    /// <summary>As FFmpeg names it.</summary>
    public string Transfer { get; init; } = "unknown";

    /// <summary>Whether the primaries are BT.2020's.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether the frames were RGB before they were read as YUV.</summary>
    public bool IsRgb { get; init; }

    public (bool Transposes, bool FlipsAcross, bool FlipsDown) Turn { get; init; }

    public bool IsHdr => Transfer is "smpte2084" or "arib-std-b67";

    public LightCurve Curve => Transfer switch
    {
        "smpte2084" => LightCurve.Pq,
        "arib-std-b67" => LightCurve.Hlg,
        "linear" => LightCurve.Linear,
        _ => LightCurve.Ordinary,
    };

    /// <summary>Where a place of the stored picture is shown, in shares of the width and the height.</summary>
    public (double X, double Y) Upright(double x, double y)
    {
        if (Turn.Transposes) (x, y) = (y, x);
        return (Turn.FlipsAcross ? 1 - x : x, Turn.FlipsDown ? 1 - y : y);
    }

    public static Look Of(Input input)
    {
        // Where no matrix is stated, players go by the size.
        VideoInfo video = input.Info;
        bool isHighDefinition = video.Format.Width >= 1280 || video.Format.Height > 576;
        var look = new Look(
            isHighDefinition ? (0.2126, 0.0722) : (0.299, 0.114), video.PixelAspect.IsKnown ? video.PixelAspect.ToDouble() : 1);
        return input.Origin is UncompressedSource ? look : FFmpegMedia.Refine(look, input.Origin);
    }
}
