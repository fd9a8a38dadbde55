using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary>The libraries that the ffmpeg program was linked with.</summary>
internal sealed unsafe class LinkedLibraries : ILoadedLibraries
{
    /// <exception cref="NotSupportedException">No table describes them.</exception>
    public LinkedLibraries() =>
        Layout = Layout.Embedded.FirstOrDefault(layout => Describes(layout, "avutil") && Describes(layout, "avcodec"))
        ?? throw new NotSupportedException(
            "This ffmpeg is of a version that adadeband has no layout table for; name another in ADADEBAND_FFMPEG, or " +
            "use a pipe: ffmpeg -i IN -f yuv4mpegpipe -strict -1 - | adadeband - - | ffmpeg -i - OUT");

    public Layout Layout { get; }

    public nint Function(string library, string name) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out nint address)
            ? address
            : throw new NotSupportedException($"This ffmpeg's lib{library} has no {name}.");

    private bool Describes(Layout layout, string library) =>
        layout.Describes(library, ((delegate* unmanaged<int>)Function(library, $"{library}_version"))());
}
