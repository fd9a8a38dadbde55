namespace AdaDeband.FFmpeg;

/// <summary>A video encoder that is open, with all that was settled for it.</summary>
/// <param name="Context">The encoder.</param>
/// <param name="Fit">How the video is fitted to it.</param>
/// <param name="User">The user's options, with those that it took marked.</param>
/// <param name="Abilities">What it and its container can state.</param>
internal sealed record OpenEncoder(CodecContext Context, PictureFit Fit, UserOptions User, PictureAbilities Abilities)
{
    /// <summary>What its decoder is to add, if anything.</summary>
    public FilmGrain? FilmGrain { get; init; }

    /// <inheritdoc cref="EncoderChoice.Recipe"/>
    public BestRecipe? Recipe { get; init; }

    /// <inheritdoc cref="EncoderChoice.HasPhotoQuality"/>
    public bool HasPhotoQuality { get; init; }

    /// <summary>Its rate, where it counts frames.</summary>
    public Rational? ConstantRate { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Frees the encoder. The fit may live on.</summary>
    public void Close() => Context.Dispose();
}
