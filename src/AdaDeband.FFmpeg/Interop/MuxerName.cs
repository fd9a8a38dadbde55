namespace AdaDeband.FFmpeg;

/// <summary>A container by FFmpeg's name for it. This FFmpeg need not have its muxer, since we write some ourselves.</summary>
internal readonly record struct MuxerName(string Name)
{
    public bool IsMp4Family => Name is "mp4" or "mov" or "ipod" or "3gp" or "3g2" or "psp" or "ismv" or "f4v";
    public bool IsMatroskaFamily => Name is "matroska" or "webm";
}
