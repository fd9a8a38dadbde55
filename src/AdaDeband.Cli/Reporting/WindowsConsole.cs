using System.Text;

namespace AdaDeband.Cli;

/// <summary>By default Windows prints in a code page, which turns most of the world's letters into question marks.</summary>
internal static class WindowsConsole
{
    /// <summary>A console then gets UTF-16, and a file or a pipe UTF-8. The shell's code page stays as it is.</summary>
    public static void UseUnicode()
    {
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected) Console.SetOut(InUtf8(Console.OpenStandardOutput()));
        if (Console.IsErrorRedirected) Console.SetError(InUtf8(Console.OpenStandardError()));
    }

    private static StreamWriter InUtf8(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };
}
