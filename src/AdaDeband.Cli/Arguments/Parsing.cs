using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace AdaDeband.Cli;

/// <summary>Builds options whose errors say what would work, and parses with them.</summary>
internal static class Parsing
{
    /// <exception cref="UsageException">The arguments are wrong.</exception>
    public static ParseResult ParseOrThrow(this Command command, IReadOnlyList<string> arguments, string helpCommand)
    {
        // A file's name may start with @.
        ParseResult result = command.Parse(arguments, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        return result.Errors.Count == 0
            ? result
            : throw new UsageException($"{result.Errors[0].Message.TrimEnd('.')}; see {helpCommand}.");
    }

    /// <summary>
    /// An option that may be repeated, where the last one counts. Null from <paramref name="parse"/> refuses a value.
    /// </summary>
    public static Option<T?> Value<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            HelpName = helpName,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[^1].Value);
                if (value is null) result.AddError($"{name} takes {expected}, not '{result.Tokens[^1].Value}'");
                return value;
            },
        };

    public static Option<T?> Number<T>(string name, string helpName, string description, T least, T most)
        where T : struct, INumber<T> =>
        Value(name, helpName, description, $"a number from {least} to {most}", text =>
            T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most
                ? value
                : (T?)null);
}
