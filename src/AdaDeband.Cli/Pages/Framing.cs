using AdaDeband.Scoring;

namespace AdaDeband.Cli;

/// <summary>What a page shows of a frame, and where the viewer opens.</summary>
/// <param name="Window">The part that it holds.</param>
/// <param name="WorstPlace">In shares of the width and the height of the whole.</param>
/// <param name="Overview">The whole, shrunk, if the window is only a part.</param>
internal sealed record Framing(Window Window, (float X, float Y) WorstPlace, Still? Overview)
{
    private const int SideOfOverview = 480;

    public static Framing Of(Frame frame, Banding banding)
    {
        var window = Window.Around(frame.Format, banding.WorstPlace);
        return new(window, banding.WorstPlace, window.IsWhole ? null : Still.Shrunk(frame, SideOfOverview));
    }
}
