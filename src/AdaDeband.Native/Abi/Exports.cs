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

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_create")]
    public static int Create(COptions* options, nint* filter, byte* message)
    {
        try
        {
            *Required(filter, "The place for the filter") =
                GCHandle.ToIntPtr(GCHandle.Alloc(new SharedFilter(COptions.Read(options))));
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
        GiveMemoryBack();
    }

    [UnmanagedCallersOnly(EntryPoint = "adadeband_build_process")]
    public static int Process(nint filter, CPicture* source, CPlane* result, CReport* report, byte* message)
    {
        try
        {
            HostPicture from = Required(source, "The source")->AsSource();
            CReport done = Find(filter).Process(from, CPicture.AsResult(from, Required(result, "The result")));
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

    /// <summary>Filtering makes no garbage, so without this a freed filter's memory would stay until another is made.</summary>
    private static void GiveMemoryBack() => GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private static SharedFilter Find(nint filter) =>
        (SharedFilter)GCHandle.FromIntPtr((nint)Required((byte*)filter, "The filter")).Target!;

    private static T* Required<T>(T* pointer, string what)
        where T : unmanaged => pointer != null ? pointer : throw new ArgumentException($"{what} is NULL.");

    private static int Report(Exception error, byte* message)
    {
        (int status, string text) = error switch
        {
            OutOfMemoryException => (NoMemory, "There is not enough memory for pictures of this size."),
            ArgumentException wrong => (Invalid, wrong.Reason()),
            _ => (Internal, $"An internal error ({error.GetType().Name}): {error.Message}"),
        };
        Utf8.FromUtf16(text, new(message, MessageInBytes - 1), out _, out int length);
        message[length] = 0;
        return status;
    }
}
