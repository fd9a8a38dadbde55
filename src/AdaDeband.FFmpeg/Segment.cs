namespace AdaDeband.FFmpeg;

/// <summary>
/// One of the equal spans of time that a file is divided into, so that many machines can share it. Together they hold every
/// frame once. An <see cref="FFmpegSink"/> writes a segment's video as a part, which <see cref="PartSet"/> joins to the others.
/// </summary>
/// <param name="Number">Which one, from 1.</param>
/// <param name="Count">How many there are.</param>
public sealed record Segment(int Number, int Count)
{
    /// <summary>What is done to the frames, such as the filter's options. Parts that differ in this are not joined.</summary>
    public string Settings { get; init; } = "";

    /// <summary>Such as <c>2/8</c>.</summary>
    public override string ToString() => $"{Number}/{Count}";
}
