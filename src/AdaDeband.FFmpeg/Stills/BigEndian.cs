namespace AdaDeband.FFmpeg;

/// <summary>Numbers as PNG and JPEG hold them, to be spread into a list of bytes.</summary>
internal static class BigEndian
{
    public static byte[] Two(int value) => [(byte)(value >> 8), (byte)value];

    public static byte[] Four(int value) => [.. Two(value >> 16), .. Two(value)];
}
