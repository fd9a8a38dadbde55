using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace AdaDeband.Native;

/// <summary>What native/library.c forwards to. No exception leaves here: a failure is a status, and words in a buffer.</summary>
internal static unsafe class Exports
{
    private const int Done = 0, Invalid = -1, NoMemory = -2, Internal = -4, MessageInBytes = 512;

    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(
        typeof(Exports).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0]);

    private static int _livingFilters;

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_create")]
    public static int Create(COptions* options, nint* filter, byte* message)
    {
        try
        {
            *Required(filter, "The place for the filter") =
                GCHandle.ToIntPtr(GCHandle.Alloc(new SharedFilter(COptions.Read(options).ToSetup())));
            Interlocked.Increment(ref _livingFilters);
            return Done;
        }
        catch (Exception error)
        {
            return Report(error, message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_free")]
    public static void Free(nint filter)
    {
        GCHandle.FromIntPtr(filter).Free();
        if (Interlocked.Decrement(ref _livingFilters) == 0) GiveMemoryBack();
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_set")]
    public static int Set(nint filter, sbyte* name, nint value, byte* message) =>
        Try(message, () => Find(filter).Set(new(Required(name, "The name")), Marshal.PtrToStringUTF8(value)));

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_set_number")]
    public static int SetNumber(nint filter, sbyte* name, double value, byte* message) =>
        Try(message, () => Find(filter).Set(new(Required(name, "The name")), value));

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_set_frame_rate")]
    public static int SetFrameRate(nint filter, double frameRate, byte* message) =>
        Try(message, () => Find(filter).FrameRate = frameRate);

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_passes_through")]
    public static int PassesThrough(nint filter, CPicture* source, int plane, byte* message)
    {
        try
        {
            HostPicture picture = Required(source, "The source")->AsSource();
            if (plane < 0 || plane >= picture.PlaneCount) throw new ArgumentException($"The source has no plane {plane}.");
            return Find(filter).Setup.PassesThrough(picture.Colours, plane) ? 1 : 0;
        }
        catch (Exception error)
        {
            return Report(error, message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_process")]
    public static int Process(nint filter, CPicture* source, CPlane* result, CReport* report, byte* message, byte* warning)
    {
        try
        {
            HostPicture from = Required(source, "The source")->AsSource();
            SharedFilter shared = Find(filter);
            FilterSetup setup = shared.Setup;
            CReport done = setup.Process(from, CPicture.AsResult(from, Required(result, "The result")), shared.FrameRate);
            if (setup.TakeWarning() is { } text) Write(text, warning);
            if (report != null) *report = done;
            return Done;
        }
        catch (Exception error)
        {
            return Report(error, message);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_score")]
    public static int Score(nint filter, CPicture* picture, CScores* scores, byte* message)
    {
        try
        {
            HostPicture scored = Required(picture, "The picture")->AsSource();
            if (scored.Colours == Colours.Rgb) throw new ArgumentException("The scores are of luma; convert RGB to YUV or grey.");
            *Required(scores, "The place for the scores") = Find(filter).Score(scored.Planes[0], scored.Range);
            return Done;
        }
        catch (Exception error)
        {
            return Report(error, message);
        }
    }

    /// <summary>
    /// Filtering makes no garbage, so without this the last filter's memory would stay for good. It stops every thread that is in
    /// the library, so while a filter lives, the memory of the others waits for the runtime's own collections.
    /// </summary>
    private static void GiveMemoryBack() => GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static SharedFilter Find(nint filter) =>
        (SharedFilter)GCHandle.FromIntPtr((nint)Required((byte*)filter, "The filter")).Target!;

    private static T* Required<T>(T* pointer, string what)
        where T : unmanaged => pointer != null ? pointer : throw new ArgumentException($"{what} is NULL.");

    // It makes garbage, so it is not for a call that comes with each frame.
    private static int Try(byte* message, Action call)
    {
        try
        {
            call();
            return Done;
        }
        catch (Exception error)
        {
            return Report(error, message);
        }
    }

    private static int Report(Exception error, byte* message)
    {
        (int status, string text) = error switch
        {
            OutOfMemoryException => (NoMemory, "There is not enough memory for pictures of this size."),
            ArgumentException wrong => (Invalid, wrong.Message.Split(" (Parameter ")[0]),
            _ => (Internal, $"An internal error ({error.GetType().Name}): {error.Message}"),
        };
        Write(text, message);
        return status;
    }

    private static void Write(string text, byte* buffer)
    {
        Utf8.FromUtf16(text, new(buffer, MessageInBytes - 1), out _, out int length);
        buffer[length] = 0;
    }
}
