namespace AdaDeband.Benchmarks;

/// <summary>A 1080p luma plane of banded sky over rough ground, and room for a result.</summary>
internal sealed class BandedFrame
{
    public const int Width = 1920, Height = 1080;

    private readonly byte[] _source = GC.AllocateArray<byte>(Width * Height, pinned: true), _result = new byte[Width * Height];

    public BandedFrame()
    {
        var random = new Random(1);
        for (int index = 0; index < _source.Length; index++)
        {
            (int y, int x) = Math.DivRem(index, Width);
            double sky = 40 + y / 50.0 + 20 * Math.Exp(-double.Hypot(x - 1200, y - 700) / 400);
            _source[index] = (byte)(y > 850 + 40 * Math.Sin(x / 200.0) ? random.Next(24, 60) : sky);
        }
    }

    public ReadOnlyPlane Source => new(_source, Width, Height);

    public Plane Result => new(_result, Width, Height);
}
