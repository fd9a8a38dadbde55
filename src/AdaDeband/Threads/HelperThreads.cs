namespace AdaDeband.Threads;

/// <summary>
/// The threads that all teams of a process draw on: one for each core at most, asleep between planes, and gone when they have
/// been idle for a while. So a filter owns no thread, and needs no disposing.
/// </summary>
/// <remarks>The runtime's pool would do, but it spins after each task, and a host may keep it full.</remarks>
internal static class HelperThreads
{
    private const int IdleLifeInMilliseconds = 2000;

    private static readonly Queue<(Team Team, int Member)> Invitations = new();
    private static int _alive, _asleep;

    /// <summary>Asks for a thread to be this member. It may come late or never, so a team must not wait for it.</summary>
    public static void Invite(Team team, int member)
    {
        lock (Invitations)
        {
            Invitations.Enqueue((team, member));
            if (Invitations.Count <= _asleep) Monitor.Pulse(Invitations);
            else if (_alive < Environment.ProcessorCount && TryStart()) _alive++;
        }
    }

    private static bool TryStart()
    {
        try
        {
            new Thread(Serve) { Name = "deband helper", IsBackground = true }.UnsafeStart();
            return true;
        }
        catch (OutOfMemoryException)
        {
            // This is how a limit on threads shows. Nobody may be left to answer, so the queue must not keep the teams alive.
            if (_alive == 0) Invitations.Clear();
            return false;
        }
    }

    private static void Serve()
    {
        while (Next() is var (team, member)) team.Help(member);
    }

    private static (Team, int)? Next()
    {
        lock (Invitations)
        {
            for (bool woken = true; woken && Invitations.Count == 0; _asleep--)
            {
                _asleep++;
                woken = Monitor.Wait(Invitations, IdleLifeInMilliseconds);
            }

            if (Invitations.Count > 0) return Invitations.Dequeue();
            _alive--;
            return null;
        }
    }
}
