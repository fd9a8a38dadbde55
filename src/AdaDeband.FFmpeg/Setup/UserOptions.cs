namespace AdaDeband.FFmpeg;

/// <summary>The user's output options, with ffmpeg's stream suffixes, and which of them have found a taker.</summary>
internal sealed class UserOptions(IEnumerable<KeyValuePair<string, string>> options)
{
    private readonly Entry[] _entries = [.. options.Select(option => new Entry(option.Key, option.Value))];

    /// <summary>The options that nobody has taken, which may yet be a protocol's.</summary>
    public IEnumerable<KeyValuePair<string, string>> Untaken =>
        _entries.Where(entry => !entry.IsTaken).Select(entry => KeyValuePair.Create(entry.Spelling, entry.Value));

    public static MediaOptionException Unknown(string spelling, string takers) =>
        new($"-{spelling} is not an option of {takers}; check its spelling, or see 'adadeband --help'.");

    /// <summary>Whether the user gave one of these options for the stream.</summary>
    public bool HasAny(StreamSlot stream, params ReadOnlySpan<string> names)
    {
        foreach (Entry entry in _entries)
        {
            if (names.Contains(entry.Name) && entry.Concerns(stream)) return true;
        }

        return false;
    }

    /// <summary>The options that concern a stream, without their suffixes. None counts as taken for this.</summary>
    public IEnumerable<KeyValuePair<string, string>> For(StreamSlot stream) =>
        _entries.Where(entry => entry.Concerns(stream)).Select(entry => KeyValuePair.Create(entry.Name, entry.Value));

    /// <summary>Whether any option is aimed at this stream, or at its kind, alone.</summary>
    public bool HasAnyAimedAt(StreamSlot stream) =>
        _entries.Any(entry => entry.Suffix.Length > 0 && entry.Name is not ("tag" or "metadata") && entry.Concerns(stream));

    /// <summary>The last value of an option that the ffmpeg command handles itself, and so must we.</summary>
    public string? Take(string name, StreamSlot? stream = null) => TakeAll(name, stream).LastOrDefault();

    /// <summary>Every value of an option for a stream or, with none, for the whole file.</summary>
    public List<string> TakeAll(string name, StreamSlot? stream = null)
    {
        List<Entry> found =
            [.. _entries.Where(entry => entry.Name == name && (stream is { } slot ? entry.Concerns(slot) : entry.Suffix == ""))];
        found.ForEach(entry => entry.IsTaken = true);
        return found.ConvertAll(entry => entry.Value);
    }

    public void ApplyToEncoder(CodecContext encoder, StreamSlot stream)
    {
        int uses = ffmpeg.AV_OPT_FLAG_ENCODING_PARAM | stream.OptionFlag;
        foreach (Entry entry in _entries)
        {
            // Without a suffix, -b and -profile mean the video.
            bool isMeant = stream.IsVideo || entry.Suffix.Length > 0 || !entry.IsTakenByVideo || entry.Name == "strict";
            if (!isMeant || !entry.Concerns(stream) || !encoder.Options.Has(entry.Name, uses)) continue;
            encoder.Options.SetFromUser(entry.Name, entry.Value);
            entry.IsTaken = true;
            entry.IsTakenByVideo |= stream.IsVideo;
        }
    }

    public void ApplyToMuxer(OptionTarget muxer)
    {
        foreach (Entry entry in _entries.Where(
            entry => entry.Suffix == "" && muxer.Has(entry.Name, ffmpeg.AV_OPT_FLAG_ENCODING_PARAM)))
        {
            muxer.SetFromUser(entry.Name, entry.Value);
            entry.IsTaken = true;
        }
    }

    /// <summary>Passes real options for audio or subtitles that were not encoded, so that one command suits many files.</summary>
    public void ExcuseIdleOptions()
    {
        foreach (Entry entry in _entries.Where(entry => entry.Kind is 'a' or 's'))
            entry.IsTaken |= entry.Name is "ar" or "ac" or "q" or "tag" or "metadata" || OptionTarget.AnyEncoderHas(entry.Name);
    }

    private sealed class Entry
    {
        private static readonly Dictionary<string, string> Aliases = new()
        {
            ["ab"] = "b:a",
            ["vb"] = "b:v",
            ["aq"] = "q:a",
            ["ar"] = "ar:a",
            ["ac"] = "ac:a",
            ["q"] = "q:v",
            ["qscale"] = "q:v",
            ["vtag"] = "tag:v",
            ["atag"] = "tag:a",
        };

        public Entry(string spelling, string value)
        {
            string[] words = Aliases.GetValueOrDefault(spelling, spelling).Split(':', 2);
            (Spelling, Value, Name) = (spelling, value, words[0] == "qscale" ? "q" : words[0]);
            Suffix = words.Length > 1 ? words[1] : "";

            // The tags of streams are -metadata:s:a:0, and those of the file -metadata or -metadata:g.
            if (Name == "metadata" && Suffix == "g") Suffix = "";
            else if (Name == "metadata" && Suffix.StartsWith("s:", StringComparison.Ordinal)) Suffix = Suffix[2..];
        }

        public string Spelling { get; }
        public string Name { get; }
        public string Suffix { get; }
        public string Value { get; }
        public bool IsTaken { get; set; }
        public bool IsTakenByVideo { get; set; }
        public char Kind => Suffix.FirstOrDefault();

        public bool Concerns(StreamSlot stream) => Suffix == ""
            ? Name != "metadata"
            : Suffix == $"{stream.Kind}" || Suffix == $"{stream.Kind}:{stream.Ordinal}";
    }
}
