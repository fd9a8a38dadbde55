namespace AdaDeband.Cli;

/// <summary>What a recipe made of the scenes so far.</summary>
internal sealed class Outcome(Recipe recipe)
{
    public Recipe Recipe { get; set; } = recipe;

    /// <summary>The rating of each scene, the worst scene first.</summary>
    public List<double> Banding { get; } = [];

    /// <summary>The encoder and its quality, or null for a lossless recipe.</summary>
    public string? Encoding { get; set; }

    public int Depth { get; set; }

    public long Bytes { get; set; }

    /// <summary>Why it cannot be offered, if it cannot.</summary>
    public string? Failure { get; set; }
}
