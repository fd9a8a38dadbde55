using System.Text.RegularExpressions;
using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>Runs the scripts of docs/vapoursynth-recipes.md as they stand there, and checks what the page says of each.</summary>
public sealed partial class RecipeTests : HostTest
{
    private const string Tools = """
        def samples(clip, plane=0): return sum(clip.get_frame(1)[plane].tolist(), [])
        def count(flags): return sum(map(bool, flags))

        """;

    // For each heading, Python that changes the clip, and Python that fails unless the recipe has done its job.
    private static readonly Dictionary<string, (string Before, string After)> Checks = new()
    {
        ["A detail mask"] = (
            """
            line = core.std.CropAbs(clip, 192, 2, 0, 60).std.Expr(["x 5 +", ""])
            clip = core.std.StackVertical([clip.std.Crop(bottom=68), line, clip.std.Crop(top=62)])
            """,
            """
            pixels = list(zip(samples(detail), samples(deep), samples(smooth), samples(result)))
            assert count(mask == 65535 and source != filtered for mask, source, filtered, _ in pixels) > 200
            assert all(merged == source for mask, source, _, merged in pixels if mask == 65535)
            assert count(merged != source for _, source, _, merged in pixels) > len(pixels) / 2
            """),
        ["Settings by scene"] = (
            "clip *= 200",
            """
            for number, options in {99: {}, 100: dict(strength=2, chroma_strength=1), 249: dict(strength=2, chroma_strength=1),
                                    250: {}, 400: dict(strength=0), 480: {}}.items():
                assert planes(result, number) == planes(clip.ada.Deband(depth=16, **options), number), number
                assert (planes(result, number) == planes(usual, number)) == (not options), number
            """),
        ["Grain afterwards"] = (
            "",
            """
            def error(clip): return sum((a - b / 256) ** 2 for a, b in zip(samples(clip), samples(scaled))) / (1280 * 720)
            assert result.format.id == vs.YUV420P8
            grainy, dithered = error(result), error(scaled.ada.Deband(method="none", depth=8))
            assert 1.2 * dithered < grainy < 1, (dithered, grainy)
            """),
        ["Another filter where there are bands"] = (
            """
            def square(level): return core.std.BlankClip(clip, width=4, height=4, color=[level] * 3)
            row = core.std.StackHorizontal([square(60), square(190)] * 8)
            clip = core.std.StackHorizontal([clip, core.std.StackVertical([row, row.std.FlipHorizontal()] * 16)])
            """,
            """
            assert planes(result.std.Crop(left=196)) == planes(deep.std.Crop(left=196)) != planes(blurred.std.Crop(left=196))
            for plane in range(3):
                pixels = list(zip(*(samples(each.std.Crop(right=80), plane) for each in (deep, blurred, result))))
                assert count(merged == blur != source for source, blur, merged in pixels) > len(pixels) / 10, plane
            """),
    };

    public static TheoryData<string> Headings => [.. Recipes().Keys.Union(Checks.Keys)];

    [Theory]
    [MemberData(nameof(Headings))]
    public void Each_recipe_does_what_the_page_says(string heading)
    {
        WriteBands("yuv420p");
        var (before, after) = Checks[heading];

        Assert.Equal("done\n", VapourSynth($"{Tools}{before}\n{Recipes()[heading]}{after}\nprint('done')").Text);
    }

    private static Dictionary<string, string> Recipes() =>
        HeadingAndCode().Matches(File.ReadAllText(Path.Join(Checkout.Root, "docs", "vapoursynth-recipes.md")))
            .ToDictionary(match => match.Groups["heading"].Value, match => match.Groups["code"].Value);

    [GeneratedRegex(@"^## (?<heading>.+)\n[^#]*?```python\n(?<code>[^`]+)```", RegexOptions.Multiline)]
    private static partial Regex HeadingAndCode();
}
