namespace AdaDeband.Threads;

/// <summary>A run of rows, and the member of a <see cref="Team"/> who does it.</summary>
/// <param name="Member">0 for the calling thread. A member does one range at a time, so it can have scratch memory.</param>
/// <param name="First">The first row.</param>
/// <param name="End">The row after the last.</param>
internal readonly record struct RowRange(int Member, int First, int End);
