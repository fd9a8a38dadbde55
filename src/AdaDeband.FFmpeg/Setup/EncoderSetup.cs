using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>The last steps before any encoder is opened.</summary>
internal static class EncoderSetup
{
    public static void ApplyUserOptions(CodecContext encoder, OutputFormat format, UserOptions user, StreamSlot stream)
    {
        user.ApplyToEncoder(encoder, stream);
        if (user.Take("q", stream) is { } scale)
        {
            SetFixedQuality(encoder, double.TryParse(scale, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new MediaOptionException($"-q:{stream.Kind} cannot be '{scale}'; give a number."));
        }

        // After the user's flags, which may replace all others.
        if (format.NeedsGlobalHeader) encoder.Options.Set("flags", "+global_header");
    }

    public static void SetFixedQuality(CodecContext encoder, double scale)
    {
        encoder.Options.Set("flags", "+qscale");
        encoder.GlobalQuality = (int)(scale * Layout.Constant("FF_QP2LAMBDA"));
    }
}
