namespace AdaDeband.FFmpeg;

/// <summary>
/// Holds back the first picture of an output of picture files. If it stays the only one, a name that is not plainly a pattern
/// is its own, percent signs and all.
/// </summary>
internal sealed class PictureFiles : IDisposable
{
    private readonly NativePacket _first = new();
    private readonly FormatContext _muxer;
    private readonly MuxerFiles _files;
    private readonly Location _location;
    private readonly bool _hasPlainName;
    private long _count;

    private PictureFiles(FormatContext muxer, MuxerFiles files, OutputTarget target) =>
        (_muxer, _files, _location, _hasPlainName) = (muxer, files, target.Location, target.Options.HasPlainName);

    /// <summary>The name to give a muxer that numbers its files, so that only a true pattern is read as one.</summary>
    public static string NameFor(OutputTarget target) =>
        target is { Location.Path: not null, Format.Name: "image2" or "segment" or "stream_segment,ssegment" }
        && !NamesOtherwise(target)
        && (target.Format.Name != "image2" || IsSurelyPattern(target))
            ? NumberedName.Escape(target.Location.Address)
            : target.Location.Address;

    /// <summary>Null unless the output is picture files whose name leaves a doubt.</summary>
    public static PictureFiles? For(OutputTarget target, FormatContext muxer, MuxerFiles files) =>
        target is { Format.Name: "image2", Location.Path: not null } && !NamesOtherwise(target) && !IsSurelyPattern(target)
            ? new(muxer, files, target)
            : null;

    /// <summary>Takes each packet, and null at the end.</summary>
    public void Write(NativePacket? packet, Action<NativePacket> write)
    {
        if (packet is not null && ++_count == 1)
        {
            _first.Share(packet);
            return;
        }

        if (packet is null && _count == 1)
        {
            _files.DefersAll = true;
            _muxer.Options.Set("update", 1);
        }
        else if (packet is not null && (_hasPlainName || !NumberedName.IsPattern(_location.Path!)))
        {
            throw new MediaException(
                $"Cannot write {_location.Name}: the video has more than one picture; add -frames:v 1, or %d to the name.");
        }

        if (!_first.Data.IsEmpty) write(_first);
        if (packet is not null) write(packet);
    }

    public void Dispose() => _first.Dispose();

    private static bool IsSurelyPattern(OutputTarget target) =>
        !target.Options.HasPlainName && NumberedName.IsSurelyPattern(Path.GetFileName(target.Location.Path!));

    private static bool NamesOtherwise(OutputTarget target) =>
        target.Options.Options.Any(option => option is { Key: "update" or "strftime", Value: not ("0" or "false") });
}
