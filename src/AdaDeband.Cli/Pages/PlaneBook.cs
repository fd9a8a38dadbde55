using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace AdaDeband.Cli;

/// <summary>
/// Planes as planes.js reads them. A browser's pictures have 8 bits of RGB, which would add bands of their own, so the samples
/// travel as they are. Each plane is stored once, as its deflated differences from another or from its left neighbours.
/// </summary>
internal sealed class PlaneBook
{
    private readonly Dictionary<string, int> _numbers = [];

    public JsonArray Planes { get; } = [];

    /// <summary>Returns the plane's number.</summary>
    public int Add(ReadOnlyPlane plane) => Add(plane, default, null);

    /// <param name="plane">What to store.</param>
    /// <param name="like">A plane that was added, and that is probably much like this one.</param>
    /// <param name="numberOfLike">Its number.</param>
    public int Add(ReadOnlyPlane plane, ReadOnlyPlane like, int? numberOfLike)
    {
        string digest = $"{plane.Width} {plane.Depth} {Convert.ToHexString(SHA256.HashData(plane.Bytes))}";
        if (_numbers.TryGetValue(digest, out int known)) return known;
        if ((plane.Width, plane.Height) != (like.Width, like.Height)) numberOfLike = null;

        // The differences are folded to be positive. All low bytes come first, as the high ones are mostly zero.
        int count = plane.Width * plane.Height;
        byte[] bytes = new byte[2 * count];
        for (int y = 0, at = 0, last = 0; y < plane.Height; y++)
        {
            for (int x = 0; x < plane.Width; x++, at++)
            {
                int guess = numberOfLike is null ? last : like[x, y] << 16 - like.Depth >> 16 - plane.Depth;
                short difference = (short)((last = plane[x, y]) - guess);
                int folded = difference << 1 ^ difference >> 15;
                (bytes[at], bytes[count + at]) = ((byte)folded, (byte)(folded >> 8));
            }
        }

        using var packed = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };
        using (var deflater = new ZLibStream(packed, options, leaveOpen: true)) deflater.Write(bytes);
        Planes.Add(new JsonObject
        {
            ["width"] = plane.Width,
            ["height"] = plane.Height,
            ["depth"] = plane.Depth,
            ["like"] = numberOfLike,
            ["data"] = Base64Url.EncodeToString(packed.ToArray()),
        });
        return _numbers[digest] = Planes.Count - 1;
    }
}
