namespace AdaDeband.Rows;

/// <summary>Arrays that are kept between frames.</summary>
internal static class Scratch
{
    /// <summary>Room after a row for the stores of whole vectors that run past its end.</summary>
    public const int Slack = 128;

    /// <summary>
    /// The start of an array, with stale contents. An array that is too short is replaced by one with room to spare,
    /// so that a stream soon stops allocating.
    /// </summary>
    public static Span<T> Take<T>(scoped ref T[] array, int length)
    {
        if (array.Length < length) array = new T[Math.Max(length, array.Length + array.Length / 2)];
        return array.AsSpan(0, length);
    }
}
