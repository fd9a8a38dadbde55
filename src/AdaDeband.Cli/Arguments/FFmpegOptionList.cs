namespace AdaDeband.Cli;

/// <summary>The ffmpeg-style options of one file. Those that we act on are taken out, and the rest go to FFmpeg.</summary>
internal sealed class FFmpegOptionList(List<FFmpegOption> options)
{
    public IReadOnlyList<FFmpegOption> Rest => options;

    /// <summary>Takes out every option of these names, and returns the last, which is the one that counts.</summary>
    public FFmpegOption? Take(params ReadOnlySpan<string> names) => TakeAll(names) is [.., var last] ? last : null;

    public List<FFmpegOption> TakeAll(params ReadOnlySpan<string> names)
    {
        var taken = new List<FFmpegOption>();
        for (int i = 0; i < options.Count; i++)
        {
            if (!names.Contains(options[i].Name)) continue;
            taken.Add(options[i]);
            options.RemoveAt(i--);
        }

        return taken;
    }
}
