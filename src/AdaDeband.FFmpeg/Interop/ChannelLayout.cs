using System.Runtime.CompilerServices;

namespace AdaDeband.FFmpeg;

/// <summary>A view of the AVChannelLayout inside one of libav's objects.</summary>
internal readonly unsafe struct ChannelLayout(ref byte field)
{
    private readonly AVChannelLayout* _pointer = (AVChannelLayout*)Unsafe.AsPointer(ref field);

    public int Count => Layout.Field<int>((nint)_pointer, "AVChannelLayout.nb_channels");

    /// <summary>Whether it says where the speakers are, and not just how many.</summary>
    public bool IsNamed => ffmpeg.av_channel_layout_channel_from_index(_pointer, 0) >= 0;

    /// <summary>Takes the usual layout for its number of channels.</summary>
    public void SetUsual() => ffmpeg.av_channel_layout_default(_pointer, Count);

    public void CopyFrom(ChannelLayout other) =>
        Libav.Check(ffmpeg.av_channel_layout_copy(_pointer, other._pointer), "Cannot copy a channel layout");

    /// <summary>Sets a layout by its name, such as <c>5.1</c>.</summary>
    public void Set(string name) =>
        Libav.Check(ffmpeg.av_channel_layout_from_string(_pointer, name), $"There is no channel layout '{name}'");
}
