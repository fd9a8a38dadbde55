namespace AdaDeband.Dithering;

/// <summary>
/// What the compiler may take for granted of the depths that a <see cref="Rounding{C, D}"/> goes between. The usual pairs have a
/// kernel of their own, which is a third faster.
/// </summary>
internal interface IDepths
{
    /// <summary>The source's depth, or 0 if it may be any.</summary>
    static abstract int From { get; }

    /// <summary>The same of the destination.</summary>
    static abstract int To { get; }
}

internal readonly struct EightBits : IDepths
{
    public static int From => 8;

    public static int To => 8;
}

internal readonly struct EightToTenBits : IDepths
{
    public static int From => 8;

    public static int To => 10;
}

internal readonly struct TenBits : IDepths
{
    public static int From => 10;

    public static int To => 10;
}

internal readonly struct AnyDepths : IDepths
{
    public static int From => 0;

    public static int To => 0;
}
