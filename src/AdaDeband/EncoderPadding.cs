namespace AdaDeband;

/// <summary>
/// The room after a plane that goes to an encoder. libavutil pads its own frames to whole blocks of rows and by a vector, so
/// an encoder may read that far.
/// </summary>
internal static class EncoderPadding
{
    private const int Rows = 32, Bytes = 128;

    public static int InBytes(int strideInBytes) => Rows * strideInBytes + Bytes;
}
