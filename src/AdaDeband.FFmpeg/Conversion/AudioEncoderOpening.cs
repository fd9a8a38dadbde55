using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>Opens an audio encoder with the rate, channels and sample format nearest to a stream's own.</summary>
internal static unsafe class AudioEncoderOpening
{
    private const int BitsPerSecondAndChannel = 80_000, OpusBitsPerSecondAndChannel = 64_000;

    // By the number of channels: the layouts that AAC, Opus and Vorbis can name.
    private static readonly string[] UsualLayouts = ["stereo", "mono", "stereo", "3.0", "quad", "5.0", "5.1", "6.1", "7.1"];

    public static CodecContext Open(Codec codec, CodecContext decoder, OutputTarget output, UserOptions user, StreamSlot slot)
    {
        int? askedRate = Number(user, "ar", slot), askedChannels = Number(user, "ac", slot);
        int channels = askedChannels ?? decoder.ChannelLayout.Count;
        string usual = UsualLayout(channels);

        // Null is the stream's own layout. Stereo is for encoders that have nothing wider, such as MP3's.
        string?[] layouts = askedChannels is not null ? [usual]
            : codec.Id.Name is "aac" or "opus" or "vorbis" || !decoder.ChannelLayout.IsNamed ? [usual, null, "stereo"]
            : [null, usual, "stereo"];
        string? cause = null;
        foreach (string? layout in layouts)
        {
            var encoder = new CodecContext(codec);
            try
            {
                if (layout is null) encoder.ChannelLayout.CopyFrom(decoder.ChannelLayout);
                else encoder.ChannelLayout.Set(layout);
                encoder.SampleRate = askedRate ?? (output.Format.Name == "mxf" ? 48_000 : NearestRate(codec, decoder.SampleRate));
                (encoder.TimeBase, encoder.SampleFormat) =
                    (new(1, encoder.SampleRate), NearestFormat(codec, decoder.SampleFormat));
                if (output.Options.AudioCodec is null && !user.HasAny(slot, "q")) SetDefaultBitRate(encoder);
                EncoderSetup.ApplyUserOptions(encoder, output.Format, user, slot);
                int result = encoder.Open();
                if (result >= 0) return encoder;
                cause ??= Libav.Explain(result);
            }
            catch
            {
                encoder.Dispose();
                throw;
            }

            encoder.Dispose();
        }

        throw new MediaException($"{codec.Name} cannot encode the audio: {cause}; choose another encoder with -c:a, or add -an.");
    }

    public static string UsualLayout(int channels) => channels < UsualLayouts.Length ? UsualLayouts[channels] : $"{channels}c";

    private static int? Number(UserOptions user, string name, StreamSlot slot) => user.Take(name, slot) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number > 0 ? number
        : throw new MediaOptionException($"-{name} cannot be '{text}'; give a whole number above zero.");

    private static void SetDefaultBitRate(CodecContext encoder)
    {
        if (encoder.Codec.Id.Name is not ("aac" or "opus")) return;
        int perChannel = encoder.Codec.Id.Name == "opus" ? OpusBitsPerSecondAndChannel : BitsPerSecondAndChannel;
        encoder.BitRate = (long)Math.Min(perChannel, encoder.SampleRate * 4L) * encoder.ChannelLayout.Count;
    }

    private static int NearestRate(Codec codec, int rate) => codec.SampleRates is [_, ..] rates
        ? rates.Where(candidate => candidate >= rate).DefaultIfEmpty(rates.Max()).Min()
        : rate;

    private static AVSampleFormat NearestFormat(Codec codec, AVSampleFormat format) => codec.SampleFormats is [_, ..] formats
        ? formats.MinBy(candidate => (
            ffmpeg.av_get_packed_sample_fmt(candidate) != ffmpeg.av_get_packed_sample_fmt(format),
            Math.Abs(ffmpeg.av_get_bytes_per_sample(candidate) - ffmpeg.av_get_bytes_per_sample(format))))
        : format;
}
