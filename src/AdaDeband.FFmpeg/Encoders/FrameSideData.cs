namespace AdaDeband.FFmpeg;

/// <summary>Carries a frame's captions to the encoder, and warns once of each kind of side data that is lost.</summary>
internal sealed class FrameSideData(CodecContext encoder, Action<string>? warn)
{
    private const string Captions = "AV_FRAME_DATA_A53_CC";

    private static readonly (string Type, string Name)[] DynamicHdr =
    [
        ("AV_FRAME_DATA_DYNAMIC_HDR_PLUS", "HDR10+"),
        ("AV_FRAME_DATA_DOVI_RPU_BUFFER", "Dolby Vision"),
        ("AV_FRAME_DATA_DOVI_METADATA", "Dolby Vision"),
        ("AV_FRAME_DATA_DYNAMIC_HDR_VIVID", "HDR Vivid"),
    ];

    private readonly HashSet<string> _lost = [];
    private readonly bool _takesCaptions = encoder.Options.GetNumber("a53cc") > 0;

    public void Carry(NativeFrame decoded, NativeFrame picture)
    {
        ReadOnlySpan<byte> captions = decoded.SideData(Captions);
        if (_takesCaptions) picture.AddSideData(Captions, captions);
        else if (!captions.IsEmpty && _lost.Add(Captions))
            warn?.Invoke($"Closed captions are lost, as {encoder.Codec.Name} does not carry them here; -c:v libx264 does.");

        foreach (var (type, name) in DynamicHdr)
        {
            if (!decoded.SideData(type).IsEmpty && _lost.Add(name))
            {
                warn?.Invoke(
                    $"Dynamic HDR data ({name}) is not carried through {encoder.Codec.Name}; the static HDR data is kept.");
            }
        }
    }
}
