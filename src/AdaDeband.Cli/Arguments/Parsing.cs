using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text;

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

    /// <summary>An option that takes any member of an enum, spelled as by <see cref="NameOf"/>.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        T[] values = Enum.GetValues<T>();
        var names = new string[values.Length];
        for (int i = 0; i < values.Length; i++) names[i] = NameOf(values[i]);
        return Value(name, string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            Array.IndexOf(names, text.ToLowerInvariant()) is >= 0 and int index ? values[index] : (T?)null);
    }

    /// <summary>How the command line spells an enum's member: RootPink is root-pink.</summary>
    public static string NameOf(Enum value)
    {
        var name = new StringBuilder();
        foreach (char letter in value.ToString())
            name.Append(char.IsUpper(letter) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return name.ToString();
    }
}
