using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace AdaDeband.FFmpeg;

/// <summary>
/// Sees every file that a muxer opens by name, so that none is replaced without leave. A picture that replaces another takes
/// its name only at the end. Playlists and segments are written directly, as players may be following them.
/// </summary>
internal sealed unsafe class MuxerFiles : IDisposable
{
    private const string Opener = "AVFormatContext.io_open", Owner = "AVFormatContext.opaque";

    // Muxers write a playlist under this suffix, and rename it themselves.
    private const string Temporary = ".tmp";

    private readonly OutputTarget _target;
    private readonly nint _open;
    private readonly HashSet<string> _created = [], _allowed = [];
    private readonly Dictionary<string, PendingFile> _pending = [];
    private WeakGCHandle<MuxerFiles> _self;
    private Exception? _refusal;

    public MuxerFiles(FormatContext muxer, OutputTarget target)
    {
        (_target, _self) = (target, new(this));
        if (!AreSeen)
        {
            if (target is { Format.OpensOwnFiles: true, Location.Path: not null })
                target.Options.Warn?.Invoke("Existing files may be replaced, as the layout table is old; run native/probe.");
            return;
        }

        _open = Layout.Field<nint>(muxer.Address, Opener);
        Layout.Field<nint>(muxer.Address, Owner) = WeakGCHandle<MuxerFiles>.ToIntPtr(_self);
        Layout.Field<nint>(muxer.Address, Opener) = (nint)(delegate* unmanaged<nint, nint, byte*, int, nint, int>)&Open;
    }

    /// <summary>A layout table of format 1 does not say where the muxer's function is.</summary>
    public static bool AreSeen => Layout.Has(Opener);

    /// <summary>Whether files that are new also wait for their names, as a single picture does.</summary>
    public bool DefersAll { get; set; }

    /// <summary>A file of our own, which the muxer knows by the name that it will have and may open again to read.</summary>
    public (string Name, string WritePath)? Alias { get; set; }

    /// <summary>Throws what a file was refused with, which could not be thrown through libav.</summary>
    public void ThrowIfRefused()
    {
        if (_refusal is not null) ExceptionDispatchInfo.Throw(_refusal);
    }

    public void Commit()
    {
        foreach (PendingFile file in _pending.Values) file.Commit();
    }

    /// <summary>After a refusal, it also takes away what was written, which could only be a piece of the whole.</summary>
    public void Dispose()
    {
        foreach (PendingFile file in _pending.Values) file.Dispose();
        foreach (string path in _refusal is null || _target.Options.IsLive ? [] : _created) Disk.TryDelete(path);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static int Open(nint muxer, nint io, byte* url, int flags, nint options)
    {
        const int NotPermitted = -1;

        // A muxer within a muxer gets the same function and the same owner.
        var owner = WeakGCHandle<MuxerFiles>.FromIntPtr(Layout.Field<nint>(muxer, Owner));
        if (!owner.IsAllocated || !owner.TryGetTarget(out MuxerFiles? files)) return NotPermitted;
        try
        {
            files.ThrowIfRefused();
            fixed (byte* path = RawText.Terminated(files.Admit(Libav.Text((nint)url)!, (flags & ffmpeg.AVIO_FLAG_WRITE) != 0)))
                return ((delegate* unmanaged<nint, nint, byte*, int, nint, int>)files._open)(muxer, io, path, flags, options);
        }
        catch (Exception error)
        {
            files._refusal ??= error;
            return NotPermitted;
        }
    }

    private string Admit(string url, bool writes)
    {
        if (url == Alias?.Name) return Alias.Value.WritePath;
        string path = url;
        foreach (string protocol in (string[])["crypto:", "file:"])
            if (path.StartsWith(protocol, StringComparison.Ordinal)) path = path[protocol.Length..];
        if (!writes || Location.Of(path).Url is not null || PendingFile.IsPipeOrDevice(path)) return url;

        bool isRenamed = path.EndsWith(Temporary, StringComparison.Ordinal);
        if (isRenamed) Claim(path[..^Temporary.Length]);
        bool replaces = Claim(path);
        if (_target.Format.Name != "image2" || _target.Options.IsLive || isRenamed || !(replaces || DefersAll)) return url;
        if (!_pending.TryGetValue(path, out PendingFile? file)) _pending[path] = file = new(path);
        return file.WritePath;
    }

    /// <returns>Whether the file was there before this run.</returns>
    private bool Claim(string path)
    {
        if (_created.Contains(path)) return false;
        if (!Disk.IsFile(path))
        {
            // A live stage writes segments for ever, and deletes the old ones.
            if (_target.Options.IsLive && _created.Count % 1024 == 1023) _created.RemoveWhere(name => !Disk.IsFile(name));
            _created.Add(path);
            return false;
        }

        if (_allowed.Add(path))
            _target.Options.BeforeReplacing?.Invoke(path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path);
        return true;
    }
}
