using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>Opens the first encoder that takes a video.</summary>
internal sealed class VideoEncoderOpening(OutputTarget output, VideoInfo video, PictureTraits traits)
{
    // The finest clock that MPEG-4 part 2 can state.
    private const int FinestMpeg4Clock = 65_535;

    /// <summary>For an encoder that takes over in mid-stream: what its header says. That goes into the stream.</summary>
    public (Rational PixelAspect, FieldOrder FieldOrder)? Later { get; init; }

    public OpenEncoder Open()
    {
        MediaException? firstFailure = null;
        KeyValuePair<string, string>[] leftByFirst = [];
        foreach (EncoderChoice choice in EncoderChoice.For(output, video, traits))
        {
            var user = new UserOptions(output.Options.Options);
            var encoder = new CodecContext(choice.Codec);
            try
            {
                var (fit, colors) = Fit(choice, StatedColor.In(choice.Codec, user.For(StreamSlot.Video)));
                SetUp(encoder, choice, fit, user);

                // An option such as -preset is meant for the first choice, and a stand-in that lacks it will not do.
                if (firstFailure is null) leftByFirst = [.. user.Untaken];
                else if (user.Untaken.Except(leftByFirst).Any()) throw firstFailure;
                if (encoder.Open() is < 0 and var result) throw Refusal(choice, user, Libav.Explain(result));
                PictureAbilities abilities = AbilitiesOf(choice);
                ColorRange range = choice.Format.IsRgb ? default : fit.Video.Range;
                VideoInfo shown = fit.Video with { PixelAspect = encoder.PixelAspect, Range = range };
                return new(encoder, fit, user, abilities)
                {
                    FilmGrain = FilmGrainFor(encoder, choice),
                    Recipe = choice.Recipe,
                    HasPhotoQuality = choice.HasPhotoQuality,
                    ConstantRate = FrameCadence.RateFor(video, traits, output.Format, abilities.Codec),
                    Warnings =
                    [
                        .. colors.Notes,
                        .. output.Options.PixelFormat is null ? PictureLosses.OfDepth(video, choice, abilities) : [],
                        .. PictureLosses.OfShape(shown, abilities), .. PictureLosses.Of(fit, abilities),
                    ],
                };
            }
            catch (MediaException failure)
            {
                encoder.Dispose();

                // Another encoder is no answer to a wrong option, unless the user cannot know which comes first.
                if (firstFailure is null && failure is MediaOptionException && choice.Recipe is null) throw;
                firstFailure ??= failure;
            }
        }

        throw firstFailure!;
    }

    // To ffmpeg, -aspect is the picture's shape, but to an encoder it is a pixel's.
    private static Rational PixelAspectFor(string pictureAspect, FrameFormat format)
    {
        double[] terms = [.. pictureAspect.Split(':', '/').Select(
            term => double.TryParse(term, CultureInfo.InvariantCulture, out double n) ? n : 0)];
        double ratio = terms switch { [var whole] => whole, [var width, var height] => width / height, _ => 0 };
        return Libav.ToRational(ratio * format.Height / format.Width, ushort.MaxValue) is { IsKnown: true } aspect
            ? aspect
            : throw new MediaOptionException($"-aspect cannot be '{pictureAspect}'; give one such as 16:9.");
    }

    private PictureAbilities AbilitiesOf(EncoderChoice choice) => new(output.Format, choice.Codec.Id.Name);

    private (PictureFit Fit, ColorPlan Colors) Fit(EncoderChoice choice, ColorTags asked)
    {
        var colors = ColorPlan.For(traits, choice.Format, asked, AbilitiesOf(choice));
        return (new(video, traits, choice.Format, colors, AbilitiesOf(choice)), colors);
    }

    private void SetUp(CodecContext encoder, EncoderChoice choice, PictureFit fit, UserOptions user)
    {
        Describe(encoder, choice, fit);
        choice.ApplyDefaults(encoder, user, output);
        if (output.Options.IsLive) LowDelay.SetUpEncoder(encoder, video.FrameRate);
        EncoderSetup.ApplyUserOptions(encoder, output.Format, user, StreamSlot.Video);
        if (Later is not null) encoder.Options.Set("flags", "-global_header");

        // The plan has taken in the user's tags, and may have overruled one.
        encoder.Color = fit.Output.Color with { Siting = encoder.Color.Siting };
        if (user.Take("aspect", StreamSlot.Video) is { } aspect) encoder.PixelAspect = PixelAspectFor(aspect, fit.Video.Format);
        EncoderParameters.Apply(encoder, traits, output.IsPart, choice.Recipe?.ParametersBeside(user) ?? []);
    }

    private FilmGrain? FilmGrainFor(CodecContext encoder, EncoderChoice choice) =>
        (output.Options.AllowsFilmGrain || video.Best is { AllowsFilmGrain: true }) && !choice.HasPhotoQuality
            ? FilmGrain.For(encoder.Settings, evenIfDeep: video.Best is not null && !encoder.Color.IsHdr)
            : null;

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
        using PictureFit fit = Fit(choice, ColorTags.Unstated).Fit;
        Describe(encoder, choice, fit);
        EncoderParameters.Apply(encoder, traits, output.IsPart);
        return encoder.Open() >= 0;
    }

    private void Describe(CodecContext encoder, EncoderChoice choice, PictureFit fit)
    {
        (encoder.Width, encoder.Height, encoder.PixelFormat, encoder.Color) = fit.Output;
        Rational? constant = FrameCadence.RateFor(video, traits, output.Format, choice.Codec.Id.Name);
        (encoder.TimeBase, encoder.FrameRate) = (constant?.Invert() ?? TimeBaseFor(encoder.Codec), constant ?? video.FrameRate);
        var (aspect, order) = Later ?? (fit.Video.PixelAspect, fit.Video.FieldOrder);
        if (aspect.IsKnown) encoder.PixelAspect = aspect;
        encoder.Options.Set("threads", output.Options.Threads ?? 0);
        encoder.FieldOrder = Layout.Constant(order switch
        {
            FieldOrder.TopFirst => "AV_FIELD_TT",
            FieldOrder.BottomFirst => "AV_FIELD_BB",
            _ => "AV_FIELD_PROGRESSIVE",
        });
        if (order != FieldOrder.Progressive && AbilitiesOf(choice).CodesFields) encoder.Options.Set("flags", "+ildct+ilme");
    }

    // Y4M states its time base as its rate.
    private Rational TimeBaseFor(Codec codec) => output.Format.Name == "yuv4mpegpipe" ? video.FrameRate.Invert()
        : codec.Id.Name == "mpeg4" && video.TimeBase.Denominator > FinestMpeg4Clock ? new(1, 60_000)
        : video.TimeBase;
}
