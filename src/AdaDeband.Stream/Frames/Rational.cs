namespace AdaDeband.Streaming;

/// <summary>An exact ratio, such as a frame rate. The default, 0/0, means unknown.</summary>
/// <param name="Numerator">The part above the line.</param>
/// <param name="Denominator">The part below the line.</param>
public readonly record struct Rational(int Numerator, int Denominator)
{
    /// <summary>Whether both parts are above zero.</summary>
    public bool IsKnown => Numerator > 0 && Denominator > 0;

    /// <summary>One over this ratio.</summary>
    public Rational Invert() => new(Denominator, Numerator);

    /// <summary>The ratio as a number.</summary>
    public double ToDouble() => (double)Numerator / Denominator;

    /// <summary>The length of so many units, where this ratio is the unit in seconds.</summary>
    internal TimeSpan ToTime(long units) =>
        IsKnown ? TimeSpan.FromTicks((long)Math.Round(units * ToDouble() * TimeSpan.TicksPerSecond)) : TimeSpan.Zero;

    /// <summary>The nearest number of units to a time, where this ratio is the unit in seconds.</summary>
    internal long ToUnits(TimeSpan time) => IsKnown ? (long)Math.Round(time.TotalSeconds / ToDouble()) : 0;

    /// <summary>The ratio as <c>30000/1001</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Numerator}/{Denominator}");
}
