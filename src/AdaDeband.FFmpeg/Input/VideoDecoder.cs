namespace AdaDeband.FFmpeg;

/// <summary>Decodes one video stream. What cannot be decoded is noted as damage, and decoding goes on.</summary>
internal sealed class VideoDecoder : IDisposable
{
    private const int MostFailuresInARow = 100;

    private readonly CodecContext _context;
    private readonly DamageReport _damage;
    private readonly ColorTags _statedColor;
    private readonly bool _holdsPictureFiles;
    private bool _isFlushing;

    // A recording of a broadcast starts between key frames, which is no damage. So faults count from the first packet if that is
    // a key frame, and else from the first picture.
    private bool? _countsFaults;

    public VideoDecoder(Track track, Tags userOptions, FFmpegInputOptions input, DamageReport damage)
    {
        (_damage, _holdsPictureFiles) = (damage, track.PictureHeader is not null);
        _context = track.CreateDecoder(Choose(track, userOptions));
        try
        {
            OptionTarget options = _context.Options;
            options.Set("threads", input.Threads ?? 0);
            if (input.IsLive) LowDelay.SetUpDecoder(options);
            options.Set("flags", "+unaligned");
            foreach (var (spelling, value) in userOptions.Without(NamesDecoder))
            {
                string name = spelling.Split(':')[0];
                if (!options.Has(name, ffmpeg.AV_OPT_FLAG_DECODING_PARAM))
                {
                    throw new MediaOptionException(
                        $"-{spelling} is not an option of the input's format or decoder; the output's go after -i INPUT.");
                }

                options.SetFromUser(name, value);
            }

            _statedColor = StatedColor.In(_context.Codec, userOptions);
            Libav.Check(_context.Open(), $"Cannot start the {_context.Codec.Name} decoder");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Whether the last frame has come out.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>The rate that the bitstream states, once a picture has been decoded.</summary>
    public Rational FrameRate => _context.FrameRate;

    /// <summary>What the first packet says, if it is a photo.</summary>
    public Exif? Exif { get; private set; }

    /// <summary>Gives the decoder a packet, or null for the end. All of its frames must have been received.</summary>
    public void Send(NativePacket? packet)
    {
        // An empty packet would be taken for the end.
        if (packet is { Data.IsEmpty: true }) return;
        if (packet is not null) Exif ??= FFmpeg.Exif.In(_context.Codec.Id.Name, packet.Data);
        if (_holdsPictureFiles && packet is not null && PictureEnd.IsMissing(_context.Codec.Id.Name, packet.Data))
            _damage.Add(PictureEnd.Missing);
        _countsFaults ??= packet is { IsKey: true };
        _isFlushing = packet is null;
        LibavLog.TakeCause();
        if (_context.SendPacket(packet) is < 0 and var result) Note(result);
    }

    public bool TryReceive(NativeFrame picture)
    {
        for (int failures = 0; failures < MostFailuresInARow; failures++)
        {
            int result = _context.ReceiveFrame(picture);
            bool isDamaged = _context.TakeFaults() || (result >= 0 && (picture.IsDamaged || HasRunOutOfData()));
            if (isDamaged && _countsFaults == true) _damage.Add("a frame could be decoded only in part");
            if (result >= 0)
            {
                (_countsFaults, picture.Color) = (true, _statedColor.Or(picture.Color));
                if (_statedColor.FrameRange == ColorRange.Limited) picture.PixelFormat = picture.PixelFormat.WithoutJpeg;
                return true;
            }

            if (Libav.IsDrained(result)) break;
            Note(result);
        }

        HasEnded = _isFlushing;
        return false;
    }

    public void Dispose() => _context.Dispose();

    private static bool NamesDecoder(string option) => option is "c:v" or "codec:v" or "vcodec";

    private static Codec Choose(Track track, Tags userOptions)
    {
        if (userOptions.LastOrDefault(option => NamesDecoder(option.Key)).Value is { } name)
        {
            return Codec.Decoder(name) is { IsVideo: true } named ? named : throw new MediaOptionException(
                $"-c:v {name}: this FFmpeg has no such video decoder; see 'ffmpeg -decoders', or put the option after -i INPUT.");
        }

        // WebM keeps alpha in a second bitstream, which only libvpx reads.
        Codec? withAlpha = track.Tags.GetValueOrDefault("alpha_mode") == "1" && track.Codec.Name is "vp8" or "vp9"
            ? Codec.Decoder(track.Codec.Name == "vp8" ? "libvpx" : "libvpx-vp9")
            : null;
        return withAlpha ?? Codec.Decoder(track.Codec) ?? throw new MediaException(
            $"This FFmpeg has no decoder for {track}; install a fuller build of it.");
    }

    // Only a photo counts, as some cameras' Motion JPEG lacks a few bits in every frame.
    private bool HasRunOutOfData() =>
        _holdsPictureFiles && LibavLog.TakeCause()?.StartsWith("overread", StringComparison.Ordinal) == true;

    private void Note(int result)
    {
        if (result == -ffmpeg.ENOMEM) Libav.Check(result, "Cannot decode");
        if (_countsFaults == true || _isFlushing) _damage.Add($"a frame cannot be decoded ({Libav.Explain(result)})");
    }
}
