using AdaDeband.Scoring;

namespace AdaDeband.Streaming;

/// <summary>The gauge, for frames.</summary>
internal static class FrameGauging
{
    public static Banding Measure(this BandingGauge gauge, Frame frame, LightCurve curve) =>
        frame.Format.Chroma == ChromaLayout.Grey
            ? gauge.Measure(frame.GetPlane(0), default, default, frame.Range, curve)
            : gauge.Measure(frame.GetPlane(0), frame.GetPlane(1), frame.GetPlane(2), frame.Range, curve);
}
