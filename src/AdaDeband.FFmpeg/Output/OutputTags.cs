using System.Globalization;

namespace AdaDeband.FFmpeg;

/// <summary>Carries tags over in the form that the output's container has for them.</summary>
internal sealed unsafe class OutputTags(OutputTarget output, UserOptions user)
{
    // These describe the old file, not its content.
    private static readonly string[] Stale = ["encoder", "major_brand", "minor_version", "compatible_brands", "duration"];

    // The tags that have an atom of their own. For any other, MP4 needs a list of keys, which fewer players read.
    private static readonly string[] Mp4Atoms =
    [
        "title", "artist", "album_artist", "composer", "album", "date", "comment", "genre", "copyright", "grouping", "lyrics",
        "description", "synopsis", "show", "episode_id", "network", "keywords", "episode_sort", "season_number", "media_type",
        "hd_video", "gapless_playback", "compilation", "track", "disc", "tmpo", "creation_time",
        "location", "location-eng", "timecode",
    ];

    // Those that a person has written, and would miss.
    private static readonly string[] Credits = ["title", "artist", "comment", "copyright", "description"];

    /// <summary>Whether the input's tags are wanted. <c>-map_metadata -1</c> says no.</summary>
    private readonly bool _keepsTags = IsMapped(user, "map_metadata");

    public bool KeepsChapters { get; } = IsMapped(user, "map_chapters");

    public StreamLabels Labels { get; } = new(output.Format);

    private bool HoldsCredits => output.Format is { IsTransportStream: false, IsProgramStream: false, HoldsEachFrameOnce: false }
        and { Name: not ("mxf" or "dv" or "ivf" or "h264" or "hevc" or "gif" or "apng" or "webp" or "avif") };

    /// <summary>Sets the tags of the whole file, and returns the names of those that it cannot hold.</summary>
    public IEnumerable<string> Write(FormatContext file, Tags input, bool hasCover)
    {
        Tags tags = Edit(input.Without(Stale.Contains), null);
        NativeDictionary.Write(ref file.Metadata, tags);

        // A broadcast has the title as its service's name.
        if (!HoldsCredits) return Credits.Where(tags.ContainsKey).Except(output.Format.IsTransportStream ? ["title"] : []);
        if (!output.Format.IsMp4Family) return [];
        string[] unusual = [.. tags.Without(Mp4Atoms.Contains).Keys];

        // The list of keys takes the place of all the atoms, and so of the cover's.
        if (hasCover) return unusual;
        if (unusual.Length > 0) file.Options.Set("movflags", "+use_metadata_tags");
        return [];
    }

    /// <summary>Has MP4 write the colour box that it would leave out, or fill with tags in place of a profile.</summary>
    public void KeepColour(FormatContext file, Track video)
    {
        if (!output.Format.IsMp4Family) return;
        bool hasOwnTags = video.Codec.Name is "h264" or "hevc" or "av1" or "prores" or "mpeg2video";
        if (video.FindSideData("AV_PKT_DATA_ICC_PROFILE") is not null) file.Options.Set("movflags", "+write_colr+prefer_icc");
        else if (video.Color is { StatesMatrix: true } or { StatesPrimaries: true } or { StatesTransfer: true } && !hasOwnTags)
            file.Options.Set("movflags", "+write_colr");
    }

    /// <summary>The stream with its tags as the output needs them.</summary>
    public Track Apply(Track track, StreamSlot slot)
    {
        if (track.Kind == AVMediaType.AVMEDIA_TYPE_ATTACHMENT) return track;
        Tags tags = Edit(track.Tags, slot);
        Labels.Fit(track, tags);
        if (track.IsVideo) KeepRotation(track, tags);

        // Apple's players take HEVC only under the tag hvc1.
        string? code = user.Take("tag", slot)
            ?? (slot == StreamSlot.Video && output.Format.IsMp4Family && track.Codec.Name == "hevc" ? "hvc1" : null);
        if (code is not null) track.Parameters.Tag = Route.FourCharacterCode(code);
        return track with { Tags = tags };
    }

    private static bool IsMapped(UserOptions user, string option) => user.Take(option) switch
    {
        null or "0" => true,
        "-1" => false,
        _ => throw new MediaOptionException($"-{option} takes 0 or -1, as there is only one input."),
    };

    private Tags Edit(Tags input, StreamSlot? stream)
    {
        Tags tags = _keepsTags ? new(input) : [];
        foreach (string assignment in user.TakeAll("metadata", stream))
        {
            if (assignment.Split('=', 2) is not [[_, ..] key, var value])
                throw new MediaOptionException($"-metadata cannot be '{assignment}'; give KEY=VALUE.");
            if (value.Length == 0) tags.Remove(key);
            else tags[key] = value;
        }

        return tags;
    }

    // Video that is joined from parts or copied cannot have its pixels turned.
    private void KeepRotation(Track track, Tags tags)
    {
        bool hasPlace = new PictureAbilities(output.Format, track.Codec.Name).StatesRotation;
        if (hasPlace || track.FindSideData("AV_PKT_DATA_DISPLAYMATRIX") is not { } matrix) return;
        double anticlockwise;
        fixed (byte* values = matrix) anticlockwise = ffmpeg.av_display_rotation_get(*(int_array9*)values);
        int clockwise = double.IsNaN(anticlockwise) ? 0 : (360 - (int)Math.Round(anticlockwise)) % 360;
        if (clockwise == 0) return;
        tags["rotate"] = clockwise.ToString(CultureInfo.InvariantCulture);
        output.Options.Warn?.Invoke(
            $"The rotation of {clockwise}° is kept at most as a tag, which few players obey, as this FFmpeg has no place " +
            $"for it in the {output.Format.Name} format; .mp4 and .mov keep it.");
    }
}
