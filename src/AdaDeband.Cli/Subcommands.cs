using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>The commands beside debanding. Each is built only when it is named, and its action throws what goes wrong.</summary>
internal static class Subcommands
{
    /// <summary>The name, the arguments for the usage line, and the builder of each.</summary>
    public static readonly (string Name, string Usage, Func<CommandContext, Command> Create)[] All =
    [
        (InsideFFmpegCommand.Name, InsideFFmpegCommand.Usage, _ => InsideFFmpegCommand.Describe()),
        (PreviewCommand.Name, PreviewCommand.Usage, PreviewCommand.Describe),
        ("score", ScoreCommand.Usage, ScoreCommand.Create),
        (ShaderCommand.Name, ShaderCommand.Usage, ShaderCommand.Create),
        ("join", JoinCommand.Usage, JoinCommand.Create),
        ("doctor", "", DoctorCommand.Create),
        ("completion", CompletionCommand.Usage, CompletionCommand.Create),
    ];

    /// <summary>Runs the subcommand that the first argument names. Null means that it names none.</summary>
    public static int? Run(string[] arguments, CommandContext context)
    {
        // It takes ffmpeg's options too, of which there is no list.
        if (arguments is [PreviewCommand.Name, ..]) return PreviewCommand.Run(arguments[1..], context);
        foreach (var (name, _, create) in All)
        {
            if (arguments.Length == 0 || arguments[0] != name) continue;
            var root = new Command("adadeband") { create(context), new System.CommandLine.Help.HelpOption { Recursive = true } };
            var invocation =
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return root.ParseOrThrow(arguments, $"adadeband {name} --help").Invoke(invocation);
        }

        return null;
    }
}
