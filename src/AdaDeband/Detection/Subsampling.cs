namespace AdaDeband.Detection;

/// <summary>How many times a chroma plane has been halved against its luma, across and down.</summary>
internal readonly record struct Subsampling(int Across, int Down)
{
    private const int MostHalvings = 2;

    /// <exception cref="ArgumentException">The chroma plane is no subsampling of the luma plane.</exception>
    public static Subsampling Of(ReadOnlyPlane luma, ReadOnlyPlane chroma) =>
        (Halvings(luma.Width, chroma.Width), Halvings(luma.Height, chroma.Height)) is (int across, int down)
            ? new(across, down)
            : throw new ArgumentException(
                $"Chroma of {chroma.Width}x{chroma.Height} does not go with luma of {luma.Width}x{luma.Height}.", nameof(chroma));

    /// <summary>The chroma samples that lie wholly or partly under the bars of a luma plane.</summary>
    public BlackBars ChromaOf(BlackBars bars, ReadOnlyPlane luma)
    {
        (int left, int right) = Ends(bars.Left, bars.Right, luma.Width, Across);
        (int top, int bottom) = Ends(bars.Top, bars.Bottom, luma.Height, Down);
        return new(left, top, right, bottom);
    }

    /// <summary>The part of a luma plane that goes with the chroma inside some bars, which must leave some.</summary>
    public ReadOnlyPlane LumaInside(BlackBars chromaBars, ReadOnlyPlane luma)
    {
        int left = chromaBars.Left << Across, top = chromaBars.Top << Down;
        int right = Math.Min(Shrink(luma.Width, Across) - chromaBars.Right << Across, luma.Width);
        int bottom = Math.Min(Shrink(luma.Height, Down) - chromaBars.Bottom << Down, luma.Height);
        return luma.Crop(left, top, right - left, bottom - top);
    }

    public static int Shrink(int size, int halvings) => size + (1 << halvings) - 1 >> halvings;

    private static (int Start, int End) Ends(int start, int end, int size, int halvings)
    {
        int whole = Shrink(size, halvings), first = Shrink(start, halvings);
        return (first, end == 0 ? 0 : Math.Min(whole - (size - end >> halvings), whole - first));
    }

    private static int? Halvings(int luma, int chroma)
    {
        for (int halvings = 0; halvings <= MostHalvings; halvings++)
            if (Shrink(luma, halvings) == chroma) return halvings;
        return null;
    }
}
