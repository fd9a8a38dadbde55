using System.Diagnostics;
using System.Runtime.CompilerServices;
using Xunit;

namespace AdaDeband.Testing;

/// <summary>Waits that end as soon as they can, and fail only after far longer than a busy machine needs.</summary>
public static class Patience
{
    public static TimeSpan Limit { get; } = TimeSpan.FromSeconds(120);

    public static void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string? text = null)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Limit, $"This never came true: {text}");
            Thread.Sleep(10);
        }
    }
}
