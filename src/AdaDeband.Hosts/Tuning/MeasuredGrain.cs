namespace AdaDeband.Hosts;

/// <summary>The constants of <see cref="GrainChoice"/>. scripts/fit-grain measures them, and writes this file.</summary>
internal static class MeasuredGrain
{
    /// <summary>The deviation that any quantiser needs, as rounding to whole codes leaves flat patches under less.</summary>
    public const double Floor = 0.30;

    // The crf or quantiser at which an encoder just keeps a wave of deviation 1 in a block of 8×8.
    public const double X264 = 26.3;
    public const double X264WithoutTrellis = 26.9;
    public const double X264ForAnimation = 25.6;
    public const double X264WithoutPsy = 22.8;
    public const double X264WithoutTree = 27.8;
    public const double X264Fixed = 22.0;
    public const double X265 = 25.6;
    public const double X265WithoutPsy = 19.5;
    public const double X265WithoutTree = 28.5;
    public const double X265Fixed = 24.1;
    public const double Vp9 = 21.9;
    public const double Vp9AtSpeed = 15.2;
    public const double Vp9InRealTime = 18.1;
    public const double Aom = 20.7;
    public const double SvtAv1 = 9.5;
    public const double SvtAv1Fixed = 9.3;
    public const double Mpeg4 = 3.7;
    public const double Mpeg2 = 3.0;
}
