namespace AdaDeband.FFmpeg;

/// <summary>What tells a viewer one track of sound or subtitles from another, and which containers have a place for it.</summary>
internal sealed class StreamLabels(OutputFormat format)
{
    // The codes of ISO 639-2 that FFmpeg can give a number in QuickTime.
    private const string QuickTimeLanguages =
        "alb amh ara arm asm aym aze baq bel ben bul bur cat ces chi dan dut dzo eng epo est fin fra geo ger gre grn guj " +
        "heb hin hun ice ind ita jav jpn kan kas kaz khm kin kir kor kur lao lat lav lit mac mal mar may mlg mlt mon nep " +
        "nor nya ori orm per pol por pus que ron run rus san sin slk slv smi snd som spa swa tam tat tel tgk tgl tha tib " +
        "tir tuk tur uig ukr urd uzb vie wel yid";

    // Some languages have two codes, of which it takes the second.
    private const string QuickTimeSynonyms =
        "bod=tib cym=wel cze=ces deu=ger ell=gre eus=baq fas=per fre=fra hye=arm isl=ice kat=geo mkd=mac msa=may mya=bur " +
        "nld=dut rum=ron slo=slk sqi=alb zho=chi";

    private static readonly string[] Roles = ["forced", "comment", "hearing_impaired", "visual_impaired"];

    private readonly List<string> _lost = [];

    /// <summary>What has found no place so far, in the words of a warning.</summary>
    public IEnumerable<string> Lost => _lost.Distinct();

    private bool HoldsLanguages => format is { IsProgramStream: false, Name: not ("avi" or "flv" or "mxf" or "dv") };

    private bool HoldsTitles =>
        format is { IsProgramStream: false, IsTransportStream: false, Name: not ("asf" or "flv" or "mxf" or "dv") };

    private string[] HeldRoles => format switch
    {
        { Name: "matroska" or "mp4" or "dash" or "null" } => Roles,
        { Name: "webm" } => ["forced"],
        { Name: "nut" } => ["comment"],
        { IsTransportStream: true } => ["hearing_impaired", "visual_impaired"],
        _ => [],
    };

    /// <summary>Puts a track's tags into the container's form, and notes what is lost.</summary>
    public void Fit(Track track, Tags tags)
    {
        // MP4 players show the handler's name as the title.
        if (format.IsMp4Family && tags.TryGetValue("title", out string? title)) tags.TryAdd("handler_name", title);
        if (!track.IsAudio && !track.IsSubtitle) return;
        if (tags.GetValueOrDefault("language") is { } language and not "und") FitLanguage(language, tags);
        if (!HoldsTitles && tags.ContainsKey("title")) _lost.Add("the tracks' titles");
        _lost.AddRange(Roles.Except(HeldRoles)
            .Where(role => (track.Disposition & ffmpeg.av_disposition_from_string(role)) != 0)
            .Select(role => $"the mark {role}"));
    }

    private void FitLanguage(string language, Tags tags)
    {
        if (!HoldsLanguages) _lost.Add("the languages");
        if (format.Name != "mov" || QuickTimeLanguages.Split(' ').Contains(language)) return;
        if (Array.Find(QuickTimeSynonyms.Split(' '), pair => pair[..3] == language) is { } found) tags["language"] = found[4..];
        else _lost.Add($"the language {language}");
    }
}
