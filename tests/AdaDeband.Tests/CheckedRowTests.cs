#if DEBUG
using AdaDeband.Masks;
using AdaDeband.Rows;
using AdaDeband.Samples;
using AdaDeband.Vectors;

namespace AdaDeband.Tests;

/// <summary>Shows that the build which scripts/test-checked makes does stop a kernel that reaches too far.</summary>
public sealed class CheckedRowTests
{
    private readonly Grid _grid = new();

    public CheckedRowTests() => _grid.Resize(64, 20);

    [Fact]
    public void A_working_row_ends_with_its_slack()
    {
        Lanes128.Load(_grid[0], 64 + Grid.Slack - Lanes128.Count);
        AssertStopped(() => Lanes128.Load(_grid[0], 64 + Grid.Slack - Lanes128.Count + 1));
        AssertStopped(() => Lanes128.Store(_grid[0].From(64), 32, default));
        AssertStopped(() => _grid[1][-33] = 0);
        AssertStopped(() => _grid[21][0] = 0);
    }

    [Fact]
    public void A_row_of_samples_ends_with_its_last()
    {
        var picture = new Sketch(15, 3, (x, y) => 0);
        AssertStopped(() => new SampleRow(picture.Plane, 1).Read(15));
        AssertStopped(() => new SampleRow(picture.Plane, 1).From(8).Read<Lanes128>(0, default));
        AssertStopped(() => new SampleRow(picture.Deepen(10).Plane, 1).Write<Lanes128>(8, default));
    }

    [Fact]
    public void A_row_of_bits_ends_with_its_words() => AssertStopped(() => new BitRow(new ulong[2]).From(64).WordAt(64));

    private static void AssertStopped(Action kernel) =>
        Assert.StartsWith("A kernel reached", Assert.Throws<InvalidOperationException>(kernel).Message);
}
#endif
