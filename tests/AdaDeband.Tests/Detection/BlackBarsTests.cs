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
            Assert.InRange(result.ShareUnchangedFrom(frame), 0, 0.98);
        });

    [Fact]
    public void Subtitles_do_not_cut_a_bar_short()
    {
        var frame = new Sketch(200, 140, (x, y) => y is >= 30 and < 110 ? 17 : y is > 120 and < 130 && x % 9 == 4 ? 235 : 16);
        Assert.Equal(new BlackBars(0, 30, 0, 30), BlackBars.Find(frame.Plane));
    }

    [Fact]
    public void A_level_band_of_sky_is_no_bar() =>
        Assert.Equal(default, BlackBars.Find(new Sketch(200, 140, (_, y) => 90 + y / 30).Plane));
}
