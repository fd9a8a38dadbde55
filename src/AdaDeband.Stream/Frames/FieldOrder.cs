namespace AdaDeband.Streaming;

/// <summary>Whether a frame is two interlaced fields, and which is shown first.</summary>
public enum FieldOrder
{
    /// <summary>One picture.</summary>
    Progressive,

    /// <summary>The even rows, then the odd rows.</summary>
    TopFirst,

    /// <summary>The odd rows, then the even rows.</summary>
    BottomFirst,
}
