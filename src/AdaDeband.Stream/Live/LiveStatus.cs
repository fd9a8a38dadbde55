namespace AdaDeband.Streaming;

/// <summary>A <see cref="LiveStage"/> at one moment. The counts are since its start.</summary>
public readonly record struct LiveStatus
{
    /// <summary>The frames that the source gave.</summary>
    public long FramesIn { get; init; }

    /// <summary>The frames that the sink took.</summary>
    public long FramesOut { get; init; }

    /// <summary>Those of them that were not filtered, because the filter was behind.</summary>
    public long FramesBypassed { get; init; }

    /// <summary>The frames that were left out, because the sink was behind or away.</summary>
    public long FramesDropped { get; init; }

    /// <summary>The packets of other streams that were left out, because the sink was away or had long stalled.</summary>
    public long PacketsDropped { get; init; }

    /// <summary>The frames that are in the stage now.</summary>
    public long QueueDepth => FramesIn - FramesOut - FramesDropped;

    /// <summary>How often the source was opened again.</summary>
    public long InputReconnects { get; init; }

    /// <summary>How often the sink was made again.</summary>
    public long OutputReconnects { get; init; }

    /// <summary>The share of the last filtered frame's luma that was treated as banded, from 0 to 1.</summary>
    public double BandedShare { get; init; }

    /// <summary>The <see cref="Debander.ChosenStrength"/> of that frame.</summary>
    public double ChosenStrength { get; init; }

    /// <summary>Whether the sink has taken a frame within <see cref="LiveOptions.StallTimeout"/>.</summary>
    public bool IsFlowing { get; init; }

    /// <summary>
    /// Whether one write or one frame's filtering has outlasted every timeout, so that only a restart may help.
    /// </summary>
    public bool IsStuck { get; init; }
}
