namespace AdaDeband.Cli;

/// <summary>How much of an input was looked at. A verdict claims no more.</summary>
/// <param name="IsWhole">False if a part was chosen, or the rest could not be read.</param>
/// <param name="IsSampled">Whether frames between the measured ones were passed over.</param>
internal readonly record struct Coverage(bool IsWhole, bool IsSampled);
