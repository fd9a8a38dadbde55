namespace AdaDeband.FFmpeg;

/// <summary>Makes an output's packets of an input's, as copies or in another codec.</summary>
internal interface IPacketConverter : IDisposable
{
    /// <summary>The stream that comes out.</summary>
    Track Track { get; }

    /// <summary>Takes a packet, or null for the end, and hands on the packets that are ready.</summary>
    /// <returns>Whether the packet could be decoded.</returns>
    bool Convert(NativePacket? packet, Action<NativePacket> write);
}
