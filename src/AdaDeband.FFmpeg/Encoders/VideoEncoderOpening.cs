using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>Opens the first encoder that takes a video.</summary>
internal sealed class VideoEncoderOpening(OutputTarget output, VideoInfo video, PictureTraits traits)
{
    // The finest clock that MPEG-4 part 2 can state.
    private const int FinestMpeg4Clock = 65_535;

    /// <summary>The open encoder, the shape of its pictures, and the user's options with those that it took marked.</summary>
    public (CodecContext Encoder, PictureShape Shape, UserOptions User, FilmGrainTable? FilmGrain) Open()
    {
        MediaException? firstFailure = null;
        KeyValuePair<string, string>[] leftByFirst = [];
        foreach (EncoderChoice choice in EncoderChoice.For(output, video.Format, traits.Color))
        {
            PixelFormat planar = PixelFormat.Of(PixelFormat.Nearest(video.Format))!.Value;
            var shape = new PictureShape(
                video.Format.Width, video.Format.Height, choice.Format, traits.Color.After(planar, choice.Format));
            var user = new UserOptions(output.Options.Options);
            var encoder = new CodecContext(choice.Codec);
            FilmGrainTable? filmGrain = null;
            try
            {
                Describe(encoder, shape);
                choice.ApplyDefaults(encoder, user);
                if (output.Options.IsLive) LowDelay.SetUpEncoder(encoder, video.FrameRate);
                EncoderSetup.ApplyUserOptions(encoder, output.Format, user, StreamSlot.Video);

                // -color_range names the range of video that states none, and converts video that states the other.
                bool hasEitherRange = shape.Format is { IsRgb: false, IsJpeg: false, IsGrey: false };
                if (hasEitherRange && traits.Color.FrameRange != ColorRange.Unspecified)
                    shape = shape with { Color = shape.Color with { Range = encoder.Color.Range } };
                if (user.Take("aspect", StreamSlot.Video) is { } aspect) encoder.PixelAspect = PixelAspectFor(aspect);
                EncoderParameters.Apply(encoder, traits, output.IsPart);
                if (output.Options.AllowsFilmGrain) filmGrain = FilmGrainTable.Offer(encoder, video.Range);

                // An option such as -preset is meant for the first choice, and a stand-in that lacks it will not do.
                if (firstFailure is null) leftByFirst = [.. user.Untaken];
                else if (user.Untaken.Except(leftByFirst).Any()) throw firstFailure;
                if (encoder.Open() is < 0 and var result) throw Refusal(choice, user, Libav.Explain(result));
                return (encoder, shape, user, filmGrain);
            }
            catch (MediaException failure)
            {
                encoder.Dispose();
                filmGrain?.Dispose();

                // Another encoder is no answer to a wrong option.
                if (firstFailure is null && failure is MediaOptionException) throw;
                firstFailure ??= failure;
            }
        }

        throw firstFailure!;
    }

    // To ffmpeg, -aspect is the picture's shape, but to an encoder it is a pixel's.
    private Rational PixelAspectFor(string pictureAspect)
    {
        double[] terms = [.. pictureAspect.Split(':', '/').Select(
            term => double.TryParse(term, CultureInfo.InvariantCulture, out double n) ? n : 0)];
        double ratio = terms switch { [var whole] => whole, [var width, var height] => width / height, _ => 0 };
        AVRational pixel = ffmpeg.av_d2q(ratio * video.Format.Height / video.Format.Width, ushort.MaxValue);
        return new Rational(pixel.num, pixel.den) is { IsKnown: true } aspect
            ? aspect
            : throw new MediaOptionException($"-aspect cannot be '{pictureAspect}'; give one such as 16:9.");
    }

    private MediaException Refusal(EncoderChoice choice, UserOptions user, string cause)
    {
        FrameFormat format = video.Format;
        string failure = $"{choice.Codec.Name} cannot encode {format.Width}x{format.Height} {choice.Format.Name}";
        if (user.Untaken.Count() < output.Options.Options.Count && OpensWithoutOptions(choice))
        {
            return new MediaOptionException(
                $"{failure} with these options: {cause}; see 'ffmpeg -h encoder={choice.Codec.Name}'.");
        }

        PixelFormat full = PixelFormat.Of(PixelFormat.Nearest(format with { Chroma = ChromaLayout.Yuv444 }))!.Value;
        return new(choice.Codec.PixelFormats.Contains(full) && OpensWithoutOptions(choice with { Format = full })
            ? $"{failure}: {cause}; add -pix_fmt {full.Name}, or leave -c:v out."
            : $"{failure}: {cause}; name another encoder with -c:v, or leave it out.");
    }

    private bool OpensWithoutOptions(EncoderChoice choice)
    {
        using var encoder = new CodecContext(choice.Codec);
        Describe(encoder, new(video.Format.Width, video.Format.Height, choice.Format, traits.Color));
        EncoderParameters.Apply(encoder, traits, output.IsPart);
        return encoder.Open() >= 0;
    }

    private void Describe(CodecContext encoder, PictureShape shape)
    {
        (encoder.Width, encoder.Height, encoder.PixelFormat) = (shape.Width, shape.Height, shape.Format);
        (encoder.TimeBase, encoder.FrameRate) = (TimeBaseFor(encoder.Codec), video.FrameRate);
        if (video.PixelAspect.IsKnown) encoder.PixelAspect = video.PixelAspect;
        encoder.Color = shape.Color;
        encoder.Options.Set("threads", output.Options.Threads ?? 0);
        encoder.FieldOrder = Layout.Constant(video.FieldOrder switch
        {
            FieldOrder.TopFirst => "AV_FIELD_TT",
            FieldOrder.BottomFirst => "AV_FIELD_BB",
            _ => "AV_FIELD_PROGRESSIVE",
        });
        if (video.FieldOrder != FieldOrder.Progressive
            && encoder.Codec.Id.Name is "h264" or "mpeg2video" or "mpeg4" or "prores" or "dnxhd")
        {
            encoder.Options.Set("flags", "+ildct+ilme");
        }
    }

    // Some codecs and containers count frames instead of time.
    private Rational TimeBaseFor(Codec codec) =>
        output.Format.Name is "avi" or "mxf" or "dv" or "ogg" or "ogv" or "yuv4mpegpipe"
        || codec.Id.Name is "mpeg1video" or "mpeg2video" or "theora" or "dvvideo" or "h261" or "h263"
            ? video.FrameRate.Invert()
            : codec.Id.Name == "mpeg4" && video.TimeBase.Denominator > FinestMpeg4Clock ? new(1, 60_000) : video.TimeBase;
}
