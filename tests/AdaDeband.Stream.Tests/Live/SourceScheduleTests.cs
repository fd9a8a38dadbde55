namespace AdaDeband.Streaming.Tests;

public sealed class SourceScheduleTests
{
    // Timestamps and times are in milliseconds, and a frame lasts 100.
    private readonly SourceSchedule _schedule = new(new(1, 1000), longestLead: TimeSpan.FromMilliseconds(500));

    [Fact]
    public void Frames_are_due_when_they_are_read_even_if_the_source_pauses() =>
        Assert.Equal([0, 100, 900, 1000], [Next(0, 0), Next(100, 100), Next(200, 900), Next(300, 1000)]);

    [Fact]
    public void The_frames_of_a_burst_are_due_as_they_play_and_within_the_longest_lead() =>
        Assert.Equal([0, 100, 200, 300, 400, 500, 500], Enumerable.Range(0, 7).Select(n => Next(100 * n, 0)));

    [Fact]
    public void No_frame_of_a_long_burst_is_late_for_a_reader_that_keeps_pace() =>
        Assert.All(Enumerable.Range(0, 2000), n => Assert.Equal(100 * n, Next(100 * n, 100 * Math.Max(0, n - 4))));

    [Fact]
    public void Frames_that_were_kept_waiting_are_late_until_the_backlog_is_read()
    {
        Next(0, 0);
        _schedule.HeldUntil(TimeSpan.FromMilliseconds(350));

        Assert.Equal(
            [100, 200, 300, 400, 900], [Next(100, 351), Next(200, 352), Next(300, 353), Next(400, 400), Next(500, 900)]);
    }

    [Fact]
    public void A_frame_that_is_slow_to_decode_does_not_end_the_backlog()
    {
        Next(0, 0);
        _schedule.HeldUntil(TimeSpan.FromMilliseconds(350));

        Assert.Equal([100, 200], [Next(100, 600), Next(200, 601)]);
    }

    [Theory]
    [InlineData(95, 2000)]
    [InlineData(100, 2500)]
    [InlineData(200, 4500)]
    public void A_backlog_is_forgotten_when_reading_freely_gains_nothing(int timeToRead, int lastDue)
    {
        Next(0, 0);
        _schedule.HeldUntil(TimeSpan.FromMilliseconds(500));

        Assert.Equal(lastDue, Enumerable.Range(1, 20).Select(n => Next(100 * n, 500 + timeToRead * n)).ToArray()[^1]);
    }

    private double Next(long timestamp, int now) => _schedule.Next(timestamp, TimeSpan.FromMilliseconds(now)).TotalMilliseconds;
}
