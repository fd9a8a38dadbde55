namespace AdaDeband.FFmpeg;

/// <summary>A few frames of a source from a key frame on, and what the source spends on them.</summary>
/// <param name="Place">The options that read just these frames.</param>
/// <param name="BytesPerFrame">The mean, with the key frame's bytes spread as far as the source spreads them.</param>
/// <param name="KeyShare">The share of key frames that a copy of this scene would have.</param>
internal sealed record SourceSample(FFmpegInputOptions Place, double BytesPerFrame, double KeyShare);

/// <summary>
/// Picks the samples of a source. They depend on the file and on <c>-ss</c> and <c>-t</c> alone, so every part has the same.
/// </summary>
internal static class SourceSamples
{
    // A key frame and two of the encoders' groups of frames.
    private const int FramesInOne = 33;

    // So the samples are at most a sixth of a longer video.
    private const int FramesPerSample = 6 * FramesInOne, MostSamples = 8;

    // Key frames that come closer than this are the source's habit, and no sign of cuts.
    private const double ShortestSceneInSeconds = 2;

    /// <param name="location">A source that can be opened again.</param>
    /// <param name="options">How it is read.</param>
    /// <param name="frameRate">Its usual rate.</param>
    /// <param name="canSeek">Whether its packets have times to seek by. If not, its start stands for all of it.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public static List<SourceSample> Of(
        Location location, FFmpegInputOptions options, Rational frameRate, bool canSeek, CancellationToken cancellation)
    {
        options = options with { Segment = null, Warn = null };
        using var pool = new ItemPool<Packet>(owner => new(owner), packet => packet.Native);
        using var demuxer = new Demuxer(location, options, pool, cancellation);
        var excerpt = Excerpt.Of(options);
        long start = canSeek ? excerpt.Start ?? 0 : 0;
        long end = Math.Min(demuxer.DeclaredEndInMicroseconds ?? start, excerpt.End ?? long.MaxValue);
        double rate = frameRate.ToDouble(), frames = Math.Min((end - start) * rate / 1e6, options.FrameLimit ?? long.MaxValue);
        int count = canSeek ? (int)Math.Clamp(frames / FramesPerSample, 1, MostSamples) : 1;

        List<SourceSample> samples = [];
        for (int number = 0; number < count; number++)
        {
            long time = start + (canSeek && frames >= FramesPerSample ? (long)((number + 0.5) * frames / count / rate * 1e6) : 0);
            if (time > 0 && !demuxer.TrySeek(time)) continue;
            FFmpegInputOptions place = options with
            {
                Start = TimeSpan.FromMicroseconds(time),
                SnapsToKeyFrame = true,
                Duration = null,
                FrameLimit = FramesInOne,
            };
            int window = (int)Math.Max(BestRecipe.SecondsBetweenKeyFrames * rate, FramesInOne);
            if (ReadSizes(demuxer, window, cancellation) is [_, ..] sizes) samples.Add(Weigh(place, sizes, rate));
        }

        return samples;
    }

    private static SourceSample Weigh(FFmpegInputOptions place, List<(int Bytes, bool IsKey)> sizes, double rate)
    {
        double keyShare = (double)sizes.Count(size => size.IsKey) / sizes.Count;
        double ofOthers = sizes.Take(FramesInOne).Where(size => !size.IsKey).DefaultIfEmpty().Average(size => size.Bytes);
        return new(
            place, double.Lerp(ofOthers, sizes[0].Bytes, keyShare),
            Math.Max(Math.Min(keyShare, 1 / (ShortestSceneInSeconds * rate)), 1.0 / sizes.Count));
    }

    // Of the video's packets, from the next key frame on.
    private static List<(int Bytes, bool IsKey)> ReadSizes(Demuxer demuxer, int count, CancellationToken cancellation)
    {
        List<(int, bool)> sizes = [];
        while (sizes.Count < count && demuxer.Read(cancellation) is { } packet)
        {
            NativePacket native = packet.Native;
            if (native.StreamIndex == demuxer.Video.Index && (native.IsKey || sizes.Count > 0))
                sizes.Add((native.Data.Length, native.IsKey));
            packet.Dispose();
        }

        return sizes;
    }
}
