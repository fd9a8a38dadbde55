namespace AdaDeband.Hosts;

/// <summary>FFmpeg's libraries in this process: those that we loaded, or those of the ffmpeg program that loaded us.</summary>
internal interface ILoadedLibraries
{
    /// <summary>The table that describes them.</summary>
    Layout Layout { get; }

    /// <summary>The address of a function of a library such as <c>avutil</c>.</summary>
    nint Function(string library, string name);
}
