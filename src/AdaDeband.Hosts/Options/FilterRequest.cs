namespace AdaDeband.Hosts;

/// <summary>What the options of <see cref="OptionTable"/> ask for.</summary>
/// <param name="Filter">The filter's own options.</param>
/// <param name="Encoder">The encoder that the frames are on their way to, if the host cannot see it.</param>
internal sealed record FilterRequest(DebandOptions Filter, NamedEncoder? Encoder = null)
{
    public static FilterRequest Default { get; } = new(new DebandOptions());
}
