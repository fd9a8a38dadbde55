namespace AdaDeband;

/// <summary>The largest plane that any host may bring. Scratch rows on the stack and sizes in 32 bits rely on it.</summary>
internal static class SizeLimit
{
    public const int Side = 16_384, Pixels = 1 << 27;

    public static bool Allows(int width, int height) => width <= Side && height <= Side && width * height <= Pixels;

    /// <exception cref="ArgumentException">The plane is larger.</exception>
    public static void Require(ReadOnlyPlane plane, string parameter)
    {
        if (Allows(plane.Width, plane.Height)) return;
        throw new ArgumentException(
            $"A plane has {plane.Width}x{plane.Height} samples; it may have {Side} on a side, and 2^27 in all.", parameter);
    }
}
