namespace AdaDeband.Cli;

/// <summary>The line and the exit code for whatever ended a command.</summary>
internal static class Failure
{
    private const int Failed = 1, WrongUsage = 2, DamagedInput = 3;

    public static int ExitCodeOf(Exception error) => error switch
    {
        UsageException or OptionException or MediaOptionException => WrongUsage,
        DamagedInputException => DamagedInput,
        _ => Failed,
    };

    public static string Describe(Exception error) => error switch
    {
        UsageException or OptionException or MediaException or IOException or UnauthorizedAccessException => error.Message,
        OutOfMemoryException => "There is not enough memory for frames of this size; use fewer --threads, or allow more memory.",
        _ => $"An internal error ({error.GetType().Name}): {error.Message} Please report it, with the output of -loglevel debug.",
    };
}
