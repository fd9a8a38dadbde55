namespace AdaDeband.FFmpeg;

/// <summary>Decides of each stream beside the video whether it is copied, converted or left out.</summary>
internal sealed class StreamPlan(OutputTarget output, Track video, UserOptions user)
{
    private readonly ContainerAbilities _container = new(output.Format, video, user.Take("strict"));

    /// <summary>What the container has no form for.</summary>
    public List<string> LeftOut { get; } = [];

    public bool HoldsChapters => _container.HoldsChapters;

    /// <summary>How the stream gets into the output, or null if it does not.</summary>
    public Route? For(Track track, StreamSlot slot, Contents contents)
    {
        FFmpegOutputOptions options = output.Options;
        if (track.IsPoster) return null;
        if ((track.IsAudio && options.NoAudio) || (track.IsSubtitle && options.NoSubtitles) || IsMadeAnew(track, contents))
            return null;
        Route? route = track switch
        {
            { Picture: { } picture } => ForCover(track, picture),
            { Kind: AVMediaType.AVMEDIA_TYPE_ATTACHMENT } => _container.HoldsAttachments ? Route.Copy(track, output) : null,
            { IsAudio: true } => ForCodec(track, slot, options.AudioCodec, _container.AudioEncoders),
            { IsSubtitle: true } => ForCodec(track, slot, options.SubtitleCodec, _container.SubtitleEncoders),
            { IsVideo: true } when IsShownOtherwise(track) => TryConvertVideo(track) ?? TryCopy(track),
            { IsVideo: true } => TryCopy(track) ?? TryConvertVideo(track),
            _ => TryCopy(track),
        };
        bool lacksDecoder = (track.IsAudio || track.IsSubtitle) && Codec.Decoder(track.Codec) is null;
        if (route is null) LeftOut.Add(lacksDecoder ? $"{track} that this FFmpeg has no decoder to convert" : track.ToString());
        else if (slot.Kind != 'd') _container.Add(route.Track);
        return route;
    }

    // MP4 shows its chapters and its timecode as data streams too, and writes those from the chapters and the tag.
    private static bool IsMadeAnew(Track track, Contents contents) =>
        track.Kind == AVMediaType.AVMEDIA_TYPE_DATA
        && contents.IsMp4
        && (track.Tags.ContainsKey("timecode") || track.Parameters.Tag == Route.FourCharacterCode("text"));

    // A copy would show what the input cuts or crops, or would lie on its side.
    private bool IsShownOtherwise(Track track) => (track.HasHiddenPackets && !output.Format.IsMp4Family) || track.Crop != default
        || (Orientation.Of(track.FindSideData("AV_PKT_DATA_DISPLAYMATRIX")) != default(Orientation)
            && !new PictureAbilities(output.Format, track.Codec.Name).StatesRotation);

    private Route? TryCopy(Track track) => IfHeld(Route.Copy(track, output));

    private Route? ForCover(Track track, byte[] picture) =>
        _container.HoldsAttachments ? Route.Attach(track, picture) : _container.HoldsCoverStreams ? TryCopy(track) : null;

    private Route? ForCodec(Track track, StreamSlot slot, string? chosen, IEnumerable<Codec> defaults)
    {
        if (chosen is null)
        {
            // An option such as -b:a asks for an encoder.
            return (user.HasAnyAimedAt(slot) || PacketCopier.WouldSlip(track, output.Format) ? null : TryCopy(track))
                ?? defaults.Select(codec => TryConvert(track, slot, codec)).FirstOrDefault(route => route is not null);
        }

        // Probing found no packet of this stream, and so no way to describe it.
        if (track.IsAudio && track.Parameters.SampleRate <= 0) return null;
        Route? route = chosen == "copy" ? TryCopy(track) : TryConvert(track, slot, Codec.Encoder(chosen)!.Value);
        return route ?? throw new MediaOptionException(
            $"-c:{slot.Kind} {chosen} cannot put {track} into {output.Format.Name}; leave it out, or add -{slot.Kind}n.");
    }

    private Route? TryConvert(Track track, StreamSlot slot, Codec codec) =>
        codec.Id.IsTextSubtitle != track.Codec.IsTextSubtitle ? null : TryConvert(track, decoder => track.IsSubtitle
            ? new SubtitleConverter(track, decoder, SubtitleConverter.OpenEncoder(codec, decoder, output, user, slot))
            : decoder.SampleRate <= 0 ? null
            : new AudioConverter(track, decoder, AudioEncoderOpening.Open(codec, decoder, output, user, slot))
            {
                IsCounted = output.Format.CountsEverything,
                Warn = user.HasAny(slot, "ac") ? null : output.Options.Warn,
            });

    // A container that takes one video alone would not hold a second copy of the first either.
    private Route? TryConvertVideo(Track track) => !_container.Holds(video) ? null : TryConvert(track, decoder =>
        decoder is { PixelFormat.IsKnown: true, Width: > 0 } ? new VideoConverter(track, decoder, output) : null);

    private Route? TryConvert(Track track, Func<CodecContext, IPacketConverter?> create)
    {
        if (Codec.Decoder(track.Codec) is not { } codec) return null;
        CodecContext decoder = track.CreateDecoder(codec);
        IPacketConverter? converter = null;
        try
        {
            if (decoder.Open() >= 0) converter = create(decoder);
        }
        finally
        {
            if (converter is null) decoder.Dispose();
        }

        return converter is null ? null : IfHeld(new(converter));
    }

    private Route? IfHeld(Route route)
    {
        if (_container.Holds(route.Track)) return route;
        route.Dispose();
        return null;
    }
}
