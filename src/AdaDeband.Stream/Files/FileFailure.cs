using System.Runtime.InteropServices;

namespace AdaDeband.Streaming;

/// <summary>Turns the system's file errors into one line with the cause and the remedy.</summary>
internal static class FileFailure
{
    private const int NoSpace = 28, BrokenPipe = 32;
    private const int WindowsDiskFull = unchecked((int)0x80070070), WindowsBrokenPipe = unchecked((int)0x800700E8);
    private const int WindowsEndedPipe = unchecked((int)0x8007006D), WindowsWrongName = unchecked((int)0x8007007B);

    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException;

    public static MediaException Reading(string name, Exception error) => new($"Cannot read {name}: " + error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file; check the name.",
        UnauthorizedAccessException => "permission is denied; check the file's owner and mode.",
        _ => Cause(error),
    }, error);

    public static MediaException Writing(string name, Exception error) => new($"Cannot write {name}: " + error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "its folder does not exist; create it first.",
        UnauthorizedAccessException => "permission is denied; write to another place, or change the permissions.",
        { HResult: NoSpace or WindowsDiskFull } => "no space is left on the device; free some, or write to another disk.",
        { HResult: BrokenPipe or WindowsBrokenPipe or WindowsEndedPipe } =>
            "broken pipe; the program that reads it has closed it.",
        _ => Cause(error),
    }, error);

    // On Unix a positive HResult is errno, whose own text does not repeat the path.
    private static string Cause(Exception error) => error.HResult == WindowsWrongName
        ? "Windows allows none of < > : \" | ? * in a name; choose another."
        : (error.HResult > 0 ? Marshal.GetPInvokeErrorMessage(error.HResult) : error.Message).TrimEnd('.') + ".";
}
