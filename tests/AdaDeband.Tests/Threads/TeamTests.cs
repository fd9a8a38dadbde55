using System.Collections.Concurrent;
using AdaDeband.Threads;
using CsCheck;

namespace AdaDeband.Tests.Threads;

public sealed class TeamTests
{
    // Tall enough for several ranges of every step.
    private static readonly Gen<Sketch> Tall = Scenes.MixedOf(Gen.Select(Gen.Int[1, 70], Gen.Int[200, 900]));

    [Fact]
    public void Any_number_of_threads_gives_the_bytes_of_one() =>
        Gen.Select(Tall, Scenes.Options, Scenes.Depths, Gen.Enum<ColorRange>(), Gen.OneOf(2, 3, 8, 1000)).ForAll(80, test =>
    {
        (Sketch scene, DebandOptions options, int depth, ColorRange range, int threads) = test;
        Debander alone = new(options), team = new(options) { Threads = threads };
        Assert.Equal(scene.Through(alone, depth, range: range).Samples(), scene.Through(team, depth, range: range).Samples());
        Assert.Equal((alone.BandedShare, alone.ChosenStrength), (team.BandedShare, team.ChosenStrength));
    });

    [Fact]
    public void Chroma_is_the_same_on_any_number_of_threads() => Gen.Select(Tall, Scenes.Depths).ForAll(20, test =>
    {
        (Sketch luma, int depth) = test;
        var chroma = new Sketch((luma.Width + 1) / 2, (luma.Height + 1) / 2, (x, y) => luma.At(x, y), luma.Depth);
        Assert.Equal(Filter(1), Filter(3));

        int[] Filter(int threads)
        {
            Canvas blue = new(chroma.Width, chroma.Height, depth), red = new(chroma.Width, chroma.Height, depth);
            new Debander(new() { Planes = DebandPlanes.Yuv }) { Threads = threads }
                .ProcessChroma(luma.Plane, chroma.Plane, chroma.Plane, blue.Plane, red.Plane);
            return [.. blue.ToSketch().Samples(), .. red.ToSketch().Samples()];
        }
    });

    [Fact]
    public void Many_filters_at_once_do_not_disturb_each_other()
    {
        Sketch scene = Scenes.Staircase(Scenes.Ramp(1, 30, 27), 1, 60, 400);
        int[] expected = scene.Debanded().Samples();
        Parallel.For(0, 40, _ => Assert.Equal(expected, scene.Through(new Debander { Threads = 4 }, 8).Samples()));
    }

    [Fact]
    public void A_thousand_teams_share_one_helper_for_each_core()
    {
        var helpers = new ConcurrentDictionary<Thread, bool>();
        for (int made = 0; made < 1000; made++)
        {
            var team = new Team { Size = 8 };
            team.Share(8, 1, range => helpers.TryAdd(Thread.CurrentThread, range.Member > 0));
            team.Dismiss();
        }

        WithHelper(() => helpers.TryAdd(Thread.CurrentThread, true));
        Assert.InRange(helpers.Count(helper => helper.Value), 1, Environment.ProcessorCount);
    }

    [Fact]
    public void A_helper_s_failure_reaches_the_caller() =>
        Assert.Throws<InvalidDataException>(() => WithHelper(() => throw new InvalidDataException()));

    [Fact]
    public void Fewer_threads_than_one_are_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>("Threads", () => new Debander { Threads = 0 });

    /// <summary>Holds the caller in its range until a helper has begun the other.</summary>
    private static void WithHelper(Action onHelper)
    {
        using var begun = new ManualResetEventSlim();
        new Team { Size = 2 }.Share(2, 1, range =>
        {
            if (range.Member == 0)
            {
                Assert.True(begun.Wait(TimeSpan.FromSeconds(30)), "No helper came.");
                return;
            }

            begun.Set();
            onHelper();
        });
    }
}
