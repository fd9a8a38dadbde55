namespace AdaDeband.FFmpeg;

/// <summary>Gives up on a peer that accepts a call and then says nothing. Not every protocol has a timeout.</summary>
internal static class Handshake
{
    /// <summary>Runs the opening of a connection, within a limit if there is one.</summary>
    /// <exception cref="MediaException">The time ran out.</exception>
    public static void Run(Interruption interruption, TimeSpan? limit, string failure, Action open)
    {
        CancellationToken cancellation = interruption.Token;
        using var guard = new StallGuard(limit, cancellation);
        interruption.Token = guard.Begin();
        try
        {
            open();
        }
        catch (OperationCanceledException) when (guard.HasStalled)
        {
            throw new MediaException($"{failure}: it has not answered for {limit!.Value.TotalSeconds:0.#} s.");
        }
        finally
        {
            interruption.Token = cancellation;
        }
    }
}
