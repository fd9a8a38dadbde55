using System.Text;

namespace AdaDeband.Cli.Tests;

/// <summary>A frame for each decision of the method. Values are in 8-bit codes, and dark enough for half floats.</summary>
internal sealed record Scenes(int Width, int Height, string Layout = "420", int Depth = 8, bool IsFullRange = false)
{
    private static readonly Random Noise = new(1);
    private static readonly double[] Grain =
        [.. Enumerable.Range(0, 1 << 16).Select(_ => Noise.NextDouble() - Noise.NextDouble())];

    public static (string Name, Func<int, int, double> Luma)[] All { get; } =
    [
        ("rings", (x, y) => Math.Floor(30 + Math.Sqrt(x * x + y * y) / 14)),
        ("coarse steps", (x, y) => 24 + 4 * Math.Floor((x + y / 2.0) / 30)),
        ("wide bands", (x, _) => 40 + x / 70),
        ("panels", (x, y) => 40 + 2 * ((x / 40 + y / 24) % 2)),
        ("blocks", (x, y) => Math.Round(40 + x / 8 * 0.4 + 2.5 * GrainAt(x / 8, y / 8))),
        ("letters", (x, y) => x % 40 < 3 && y % 40 < 16 ? 100 : 30 + (x + y) / 28),
        ("grain", (x, y) => Math.Round(40 + x / 30.0 + 4 * GrainAt(x, y))),
        ("bands under grain", (x, y) => 40 + x / 40 + Math.Round(1.6 * GrainAt(x, y))),
        ("soft bands under grain", (x, y) => Math.Round(40 + x / 23 + Math.Min(x % 23 / 18.0, 1) + 1.3 * GrainAt(x, y))),
        ("bars", (x, y) => x < 10 || y < 21 ? 16 : 18 + (x + y) / 40),
        ("uneven bars", (x, y) => y is < 22 or >= 170 ? 16 + (x / 8 + y / 4) % 5 / 4 : 19 + (x + y) / 40),
        ("black", (x, y) => Math.Max(16, 12 + (x + y) / 30)),
    ];

    public int Planes => Layout == "mono" ? 1 : 3;

    /// <summary>FFmpeg's name for this layout at 16 bits.</summary>
    public string DeepFormat => Layout == "mono" ? "gray16le" : $"yuv{Layout}p16le";

    public (int Width, int Height) SizeOf(int plane) => plane == 0 || Layout == "444" ? (Width, Height)
        : Layout == "411" ? ((Width + 3) / 4, Height)
        : ((Width + 1) / 2, Layout == "420" ? (Height + 1) / 2 : Height);

    public byte[] ToY4m()
    {
        string layout = Depth > 8 ? $"{Layout}p{Depth}" : Layout, range = IsFullRange ? "FULL" : "LIMITED";
        string header = $"YUV4MPEG2 W{Width} H{Height} F25:1 Ip A1:1 C{layout} XCOLORRANGE={range}\n";
        List<byte> bytes = [.. Encoding.ASCII.GetBytes(header)];
        for (int scene = 0; scene < All.Length; scene++)
        {
            bytes.AddRange("FRAME\n"u8);
            for (int plane = 0; plane < Planes; plane++)
            {
                (int width, int height) = SizeOf(plane);
                for (int index = 0; index < width * height; index++)
                {
                    int sample = (int)ValueAt(scene, plane, index % width, index / width) << Depth - 8;
                    bytes.Add((byte)sample);
                    if (Depth > 8) bytes.Add((byte)(sample >> 8));
                }
            }
        }

        return [.. bytes];
    }

    /// <summary>Raw 16-bit frames of this size, as the planes of each scene.</summary>
    public IEnumerable<(string Name, double[] Codes)> Split(byte[] raw)
    {
        int at = 0;
        foreach (var (name, _) in All)
        {
            for (int plane = 0; plane < Planes; plane++)
            {
                double[] codes = new double[SizeOf(plane).Width * SizeOf(plane).Height];
                for (int index = 0; index < codes.Length; index++, at += 2) codes[index] = BitConverter.ToUInt16(raw, at) / 256.0;
                yield return ($"{name}, plane {plane}", codes);
            }
        }

        Assert.Equal(raw.Length, at);
    }

    private static double ValueAt(int scene, int plane, int x, int y) =>
        plane == 0 ? All[scene].Luma(x, y) : plane == 1 ? 108 + (x + y) / 18 : 124 - (x + scene) / 22;

    private static double GrainAt(int x, int y) => Grain[(y * 331 + x) % Grain.Length];
}
