using System.Runtime.InteropServices;

namespace AdaDeband.Native;

/// <summary>ffmpeg's own log. av_log is variadic, so the call goes through C.</summary>
internal readonly unsafe struct FFmpegLog(delegate* unmanaged<int, nint, void> write)
{
    public void Error(string line) => Write(16, $"error: {line}");

    public void Warn(string line) => Write(24, $"warning: {line}");

    public void Inform(string line) => Write(32, line);

    private void Write(int level, string line)
    {
        nint text = Marshal.StringToCoTaskMemUTF8(line);
        write(level, text);
        Marshal.FreeCoTaskMem(text);
    }
}
