namespace AdaDeband.Streaming;

/// <summary>A frame or a packet on its way through a live stage.</summary>
internal sealed class LiveItem
{
    public MediaItem? Media;

    /// <summary>When it was read or, if the source was kept waiting, when it would have been.</summary>
    public TimeSpan Arrival { get; set; }

    /// <summary>
    /// When lateness starts to count: at its arrival or, if it came early in a burst, when it should have come.
    /// </summary>
    public TimeSpan Due { get; set; }

    /// <summary>The share of the frame that was treated as banded, and the strength; null if it was bypassed.</summary>
    public (double BandedShare, double Strength)? Findings { get; set; }
}
