namespace AdaDeband.Tests;

internal static class Garbage
{
    /// <summary>The bytes that filtering a plane allocates.</summary>
    public static long Of(Debander debander, ReadOnlyPlane source, Plane destination)
    {
        // Another test's collection can throw one count off. Garbage of our own would be in every one.
        long least = long.MaxValue;
        for (int turn = 0; turn < 3; turn++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            debander.Process(source, destination);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
