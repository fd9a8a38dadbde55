using AdaDeband.Scoring;

namespace AdaDeband.Tests.Scoring;

public sealed class OrderStatisticTests
{
    [Theory]
    [InlineData(7, 100)]
    [InlineData(40_003, 1)]
    [InlineData(40_003, 3)]
    [InlineData(100_001, 1_000_000)]
    public void It_agrees_with_sorting(int length, int levels)
    {
        var random = new Random(length);
        float[] values = [.. Enumerable.Range(0, length).Select(_ => random.Next(levels) / 7f)], sorted = [.. values.Order()];
        var order = new OrderStatistic();
        foreach (int rank in (int[])[0, length / 3, length / 2, length - 1])
        {
            Assert.Equal(sorted[rank], order.Find(values, rank));
            float[] above = Array.FindAll(values, value => value > sorted[rank]);
            var (sum, count) = OrderStatistic.Above(values, sorted[rank]);
            Assert.Equal(above.Length, count);
            Assert.Equal(above.Sum(value => (double)value), sum, 1e-2);
        }
    }
}
