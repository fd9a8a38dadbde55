using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

// Here the FFmpeg in use is the one that the program was linked with.
internal sealed unsafe partial class Layout
{
    private static readonly Lazy<Layout> OfProgram = new(() =>
        Embedded.FirstOrDefault(layout => layout.DescribesLoaded("avutil") && layout.DescribesLoaded("avcodec"))
        ?? throw new NotSupportedException(
            "This ffmpeg is of a version that adadeband has no layout table for; name another in ADADEBAND_FFMPEG, or " +
            "use a pipe: ffmpeg -i IN -f yuv4mpegpipe -strict -1 - | adadeband - - | ffmpeg -i - OUT"));

    /// <exception cref="NotSupportedException">No table describes it.</exception>
    public static Layout Current => OfProgram.Value;

    public static nint Function(string library, string name) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address)
            ? address
            : throw new NotSupportedException($"This ffmpeg's lib{library} has no {name}.");

    private bool DescribesLoaded(string library) =>
        Describes(library, ((delegate* unmanaged<int>)Function(library, $"{library}_version"))());
}
