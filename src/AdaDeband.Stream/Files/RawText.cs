using System.Buffers;
using System.Text;

namespace AdaDeband.Streaming;

/// <summary>
/// Names and tags are bytes, and not always UTF-8. Each byte that is not becomes one of the last 128 code points, which are
/// private, so that it passes through strings and JSON and comes out as it went in.
/// </summary>
internal static class RawText
{
    private const int Escapes = 0x10FF00, FirstEscape = Escapes + 0x80;

    public static string From(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            bool isPlain = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done
                && rune.Value < FirstEscape;
            text.Append((isPlain ? rune : new Rune(Escapes + bytes[0])).ToString());
            bytes = bytes[(isPlain ? length : 1)..];
        }

        return text.ToString();
    }

    /// <summary>The bytes of a text, and a zero after them, as C takes it.</summary>
    public static byte[] Terminated(string text)
    {
        var bytes = new List<byte>(text.Length + 1);
        Span<byte> encoded = stackalloc byte[4];
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.Value >= FirstEscape) bytes.Add((byte)rune.Value);
            else bytes.AddRange(encoded[..rune.EncodeToUtf8(encoded)]);
        }

        return [.. bytes, 0];
    }

    /// <summary>The text for a reader, with each byte that is not UTF-8 spelled as in <c>\xE9</c>.</summary>
    public static string Spelled(string text)
    {
        var spelled = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
            spelled.Append(rune.Value >= FirstEscape ? $@"\x{(byte)rune.Value:X2}" : rune.ToString());
        return spelled.ToString();
    }
}
