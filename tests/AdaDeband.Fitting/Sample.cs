using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace AdaDeband.Fitting;

/// <summary>A banded picture and its truth, from NAME.pgm and NAME.truth.pgm. Their sides must be even.</summary>
internal sealed class Sample
{
    public const byte Smooth = 1, Faint = 2;

    private const float SmoothBelow = 0.2f, FaintBelow = 1;
    private const int EnergyRadius = 7;

    private readonly byte[] _samples;

    public Sample(string path)
    {
        (_samples, Width, Height, Depth) = Read(path);
        Truth = Read(Path.ChangeExtension(path, ".truth.pgm")).Samples;
        var bandPass = new BandPass();
        Detail = bandPass.Of(MemoryMarshal.Cast<byte, ushort>(Truth), Width, Height).ToArray();
        Blurred = bandPass.Blurred.ToArray();
        float[] energy = new float[Detail.Length], box = [.. Enumerable.Repeat(1f / (2 * EnergyRadius + 1), EnergyRadius + 1)];
        BandPass.Blur(Array.ConvertAll(Detail, value => value * value), energy, Width / 2, box);
        Regions = Array.ConvertAll(
            energy, value => value < SmoothBelow * SmoothBelow ? Smooth : value < FaintBelow ? Faint : default);
    }

    public int Width { get; }

    public int Height { get; }

    public int Depth { get; }

    /// <summary>The bytes of 16-bit samples.</summary>
    public byte[] Truth { get; }

    /// <summary>The truth's <see cref="BandPass"/>.</summary>
    public float[] Detail { get; }

    /// <summary>Its blur of σ = 2.</summary>
    public float[] Blurred { get; }

    /// <summary>Where the detail is <see cref="Smooth"/> or <see cref="Faint"/>.</summary>
    public byte[] Regions { get; }

    public ReadOnlyPlane Plane =>
        Depth == 8 ? new(_samples, Width, Height) : new(MemoryMarshal.Cast<byte, ushort>(_samples), Width, Height, Depth);

    private static (byte[] Samples, int Width, int Height, int Depth) Read(string path)
    {
        byte[] file = File.ReadAllBytes(path);
        int start = Array.IndexOf(file, (byte)'\n') + 1;
        string[] words = Encoding.ASCII.GetString(file, 3, start - 4).Split(' ');
        int[] header = [.. words.Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        byte[] samples = file[start..];
        Span<ushort> deep = MemoryMarshal.Cast<byte, ushort>(samples.AsSpan());
        if (header[2] > byte.MaxValue) BinaryPrimitives.ReverseEndianness(deep, deep);
        return (samples, header[0], header[1], int.Log2(header[2] + 1));
    }
}
