using AdaDeband.Detection;
using CsCheck;

namespace AdaDeband.Tests.Detection;

public sealed class BlackBarsTests
{
    [Fact]
    public void Bars_stay_as_they_are_beside_a_picture_one_code_brighter() =>
        Gen.Select(Gen.Int[0, 41].Array[4], Gen.OneOf(0, 16), Gen.OneOf(8, 10), Gen.Enum<DitherKind>()).ForAll(60, test =>
        {
            (int[] bar, int black, int depth, DitherKind dither) = test;
            bool InPicture(int x, int y) => x >= bar[0] && y >= bar[1] && x < 200 - bar[2] && y < 140 - bar[3];
            Sketch frame = new Sketch(200, 140, (x, y) => InPicture(x, y) ? black + 1 + (x + y) / 70 : black).Deepen(depth);
            Assert.Equal(new BlackBars(bar[0], bar[1], bar[2], bar[3]), BlackBars.Find(frame.Plane));

            Sketch result = frame.Debanded(options: new() { Dither = dither });
            Assert.DoesNotContain(frame.Pixels, pixel => !InPicture(pixel.X, pixel.Y) && result.Code(pixel.X, pixel.Y) != black);

            // Plain rounding of a true gradient gives the same bands again.
            if (dither != DitherKind.None || depth > 8) Assert.InRange(result.ShareUnchangedFrom(frame), 0, 0.99);
        });

    [Fact]
    public void Subtitles_do_not_cut_a_bar_short()
    {
        var frame = new Sketch(200, 140, (x, y) => y is >= 30 and < 110 ? 17 : y is > 120 and < 130 && x % 9 == 4 ? 235 : 16);
        Assert.Equal(new BlackBars(0, 30, 0, 30), BlackBars.Find(frame.Plane));
    }

    [Theory]
    [InlineData(true, 8)]
    [InlineData(false, 10)]
    public void Grain_stays_out_of_uneven_bars(bool letterbox, int depth)
    {
        static bool InPicture(int line) => line is >= 37 and < 163;
        static int Value(int line, int along) => InPicture(line)
            ? 24 + (line + along) / 40
            : 16 + (along / 16 + line / 8) % 4 / 3 + (line is 36 or 163 ? along % 3 : 0);
        Sketch frame = new Sketch(200, 200, (x, y) => letterbox ? Value(y, x) : Value(x, y)).Deepen(depth);
        Sketch result = frame.Debanded(options: new() { Dither = DitherKind.Grain });
        IEnumerable<(int X, int Y)> changed = frame.Pixels.Where(at => result.At(at.X, at.Y) != frame.At(at.X, at.Y));
        Assert.DoesNotContain(changed, at => !InPicture(letterbox ? at.Y : at.X));
        Assert.InRange(result.ShareUnchangedFrom(frame), 0, 0.9);
    }

    [Fact]
    public void A_dark_picture_has_no_uneven_bars()
    {
        var glow = new Sketch(300, 200, (x, y) => 16 + Math.Max(0, 9 - (int)double.Hypot(x - 150, y - 100) / 14));
        var night = new Sketch(300, 200, (x, y) => y < 50 ? 16 + x / 100 % 2 : 60);
        Assert.Equal(new BlackBars(25, 0, 24, 0), BlackBars.Find(glow.Plane));
        Assert.Equal(default, BlackBars.Find(night.Plane));
    }

    [Fact]
    public void A_level_band_of_sky_is_no_bar() =>
        Assert.Equal(default, BlackBars.Find(new Sketch(200, 140, (_, y) => 90 + y / 30).Plane));
}
