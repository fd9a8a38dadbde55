namespace AdaDeband.FFmpeg;

/// <summary>Decides of each stream beside the video whether it is copied, converted or left out.</summary>
internal sealed class StreamPlan(OutputTarget output, Track video, UserOptions user)
{
    private readonly ContainerAbilities _container = new(output.Format, video);

    /// <summary>What the container has no form for.</summary>
    public List<string> LeftOut { get; } = [];

    public bool HoldsChapters => _container.HoldsChapters;

    /// <summary>How the stream gets into the output, or null if it does not.</summary>
    public Route? For(Track track, StreamSlot slot, Contents contents)
    {
        FFmpegOutputOptions options = output.Options;
        if ((track.IsAudio && options.NoAudio) || (track.IsSubtitle && options.NoSubtitles) || IsMadeAnew(track, contents)) return null;
        Route? route = track.Picture is { } picture ? ForCover(track, picture)
            : track.Kind == AVMediaType.AVMEDIA_TYPE_ATTACHMENT ? _container.HoldsAttachments ? Route.Copy(track) : null
            : track.IsAudio ? ForCodec(track, slot, options.AudioCodec, _container.AudioEncoders)
            : track.IsSubtitle ? ForCodec(track, slot, options.SubtitleCodec, track.Codec.IsTextSubtitle ? _container.SubtitleEncoders : [])
            : TryCopy(track);
        if (route is null) LeftOut.Add(track.ToString());
        return route;
    }

    // MP4 shows its chapters and its timecode as data streams too, and writes those from the chapters and the tag.
    private static bool IsMadeAnew(Track track, Contents contents) => track.Kind == AVMediaType.AVMEDIA_TYPE_DATA
        && (track.Tags.ContainsKey("timecode") || (track.Codec.Name == "bin_data" && track.Parameters.Tag == Route.FourCharacterCode("text")
            && contents.FormatName.StartsWith("mov", StringComparison.Ordinal)));

    private Route? TryCopy(Track track)
    {
        var route = Route.Copy(track);
        if (_container.Holds(route.Track)) return route;
        route.Dispose();
        return null;
    }

    private Route? ForCover(Track track, byte[] picture) =>
        _container.HoldsAttachments ? Route.Attach(track, picture) : _container.HoldsCoverStreams ? TryCopy(track) : null;

    private Route? ForCodec(Track track, StreamSlot slot, string? chosen, IEnumerable<Codec> defaults)
    {
        if (chosen is null)
        {
            // An option such as -b:a asks for an encoder.
            return (user.HasAnyAimedAt(slot) ? null : TryCopy(track))
                ?? defaults.Select(codec => TryConvert(track, slot, codec)).FirstOrDefault(route => route is not null);
        }

        // Probing found no packet of this stream, and so no way to describe it.
        if (track.IsAudio && track.Parameters.SampleRate <= 0) return null;
        Route? route = chosen == "copy" ? TryCopy(track) : TryConvert(track, slot, Codec.Encoder(chosen)!.Value);
        return route ?? throw new MediaOptionException(
            $"-c:{slot.Kind} {chosen} cannot put {track} into the {output.Format.Name} format; leave the option out, or add -{slot.Kind}n.");
    }

    private Route? TryConvert(Track track, StreamSlot slot, Codec codec)
    {
        if (Codec.Decoder(track.Codec) is not { } decoding || codec.Id.IsTextSubtitle != track.Codec.IsTextSubtitle) return null;
        var decoder = CodecContext.ForDecoding(decoding, track);
        Route? route = null;
        try
        {
            if (decoder.Open() < 0 || (track.IsAudio && decoder.SampleRate <= 0)) return null;
            route = new(track.IsAudio
                ? new AudioConverter(track, decoder, AudioEncoderOpening.Open(codec, decoder, output, user, slot))
                : new SubtitleConverter(track, decoder, SubtitleConverter.OpenEncoder(codec, decoder, output, user, slot)));
        }
        finally
        {
            if (route is null) decoder.Dispose();
        }

        if (_container.Holds(route.Track)) return route;
        route.Dispose();
        return null;
    }
}
