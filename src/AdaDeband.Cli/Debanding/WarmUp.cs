namespace AdaDeband.Cli;

/// <summary>Has the filter's code loaded on a spare core, while the command reads its options and opens its files.</summary>
internal static class WarmUp
{
    private const int Side = 128;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1) new Thread(FilterGrey) { Name = "warm-up", IsBackground = true }.Start();
    }

    // Black would be taken for bars, and skipped.
    private static void FilterGrey()
    {
        byte[] grey = new byte[Side * Side];
        Array.Fill<byte>(grey, 128);
        new Debander().Process(new ReadOnlyPlane(grey, Side, Side), new Plane(new byte[Side * Side], Side, Side));
    }
}
