namespace AdaDeband.FFmpeg;

/// <summary>Carries a frame's captions to the encoder, and warns once of each kind of side data that is lost.</summary>
/// <param name="outputName">The encoder or the format, for the warnings.</param>
/// <param name="takesCaptions">Whether it carries captions.</param>
/// <param name="warn">Takes the warnings.</param>
internal sealed class FrameSideData(string outputName, bool takesCaptions, Action<string>? warn)
{
    public const string Captions = "AV_FRAME_DATA_A53_CC";

    private static readonly (string Type, string Name)[] DynamicHdr =
    [
        ("AV_FRAME_DATA_DYNAMIC_HDR_PLUS", "HDR10+"),
        ("AV_FRAME_DATA_DOVI_RPU_BUFFER", "Dolby Vision"),
        ("AV_FRAME_DATA_DOVI_METADATA", "Dolby Vision"),
        ("AV_FRAME_DATA_DYNAMIC_HDR_VIVID", "HDR Vivid"),
    ];

    private readonly HashSet<string> _lost = [];

    /// <param name="frame">A frame, filtered or not.</param>
    /// <param name="picture">What the encoder gets, if there is one.</param>
    public void Carry(Frame frame, NativeFrame? picture)
    {
        if (DecodedFrame.Behind(frame)?.Native is not { } decoded) return;
        ReadOnlySpan<byte> captions = decoded.SideData(Captions);
        if (takesCaptions) picture?.AddSideData(Captions, captions);
        else if (!captions.IsEmpty && _lost.Add(Captions))
            warn?.Invoke($"Closed captions are lost, as {outputName} does not carry them here; -c:v libx264 does.");

        foreach (var (type, name) in DynamicHdr)
        {
            if (!decoded.SideData(type).IsEmpty && _lost.Add(name))
                warn?.Invoke($"Dynamic HDR data ({name}) is not carried through {outputName}; dovi_tool or hdr10plus_tool can.");
        }
    }
}
