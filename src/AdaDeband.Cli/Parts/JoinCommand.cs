using System.CommandLine;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary><c>adadeband join OUTPUT PART...</c>.</summary>
internal static class JoinCommand
{
    public const string Usage = "[-y] [--source FILE] OUTPUT PART...";

    public static Command Create(CommandContext context)
    {
        var output = new Argument<string>("OUTPUT") { Description = "The whole film." };
        var parts = new Argument<string[]>("PART") { Description = "Every part, in any order.", Arity = ArgumentArity.OneOrMore };
        var source = new Option<string>("--source") { HelpName = "FILE", Description = "The parts' source, if it has moved." };
        var format = new Option<string>("-f") { HelpName = "FORMAT", Description = "The output's container." };
        var always = new Option<bool>("-y") { Description = "Overwrite the output.", Arity = ArgumentArity.Zero };
        var never = new Option<bool>("-n") { Description = "Never overwrite it.", Arity = ArgumentArity.Zero };
        var command = new Command("join", "Joins the parts that --segment made, and adds their source's sound and chapters.")
        {
            output, parts, source, format, always, never,
        };
        command.SetAction(result =>
        {
            Overwriting overwriting = (result.GetValue(always), result.GetValue(never)) switch
            {
                (true, true) => throw new UsageException("-y and -n contradict each other; give one of them."),
                (true, _) => Overwriting.Always,
                (_, true) => Overwriting.Never,
                _ => Overwriting.Ask,
            };
            var request = new OutputRequest(result.GetRequiredValue(output)) { Format = result.GetValue(format) };
            string[] paths = [.. result.GetRequiredValue(parts).SelectMany(MediaName.Expand)];
            Join(request, paths, result.GetValue(source), overwriting, context);
        });
        return command;
    }

    private static void Join(
        OutputRequest output, string[] paths, string? source, Overwriting overwriting, CommandContext context)
    {
        if (Array.Find([output.Path, .. paths], name => name is [] or ['-', ..]) is { } wrong)
            throw new UsageException($"'{wrong}' is neither a file nor an option of join; see adadeband join --help.");
        var guard = new OverwriteGuard(overwriting, context);
        foreach (string path in paths) guard.Protect(path);
        guard.Check(output.Path, isExpendable: true);
        var parts = PartSet.Open(paths, source, context.Cancellation);
        guard.Protect(parts.SourcePath);
        guard.Check(output.Path);
        parts.BeforeReplacing = guard.CheckOneOfMany;
        parts.Join(output.Path, output.Format, context.Terminal.Warn, context.Cancellation);
        context.Terminal.Info(
            $"Joined {Figures.Count(paths.Length, "part")} with {Figures.Count(parts.FrameCount, "frame")} into '{output.Path}'");
    }
}
