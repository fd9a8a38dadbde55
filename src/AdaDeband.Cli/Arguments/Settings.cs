using System.CommandLine;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace AdaDeband.Cli;

/// <summary>
/// Options from a JSON file and then from <c>ADADEBAND_*</c> variables. They are turned into arguments, so that they are
/// checked by the same rules as those that were typed, and lose to them.
/// </summary>
internal sealed class Settings
{
    private const string Prefix = "ADADEBAND_";

    // The cost of a configuration grows with the square of its names, and of the parts in each. No real file is near these.
    private const int LargestFile = 1 << 20, MostValues = 500, MostNameParts = 8;

    public string? Input { get; private set; }

    public string? Output { get; private set; }

    public List<string> OwnOptions { get; } = [];

    public List<string> InputOptions { get; } = [];

    public List<string> OutputOptions { get; } = [];

    /// <param name="path">The file; otherwise that in <c>ADADEBAND_CONFIG</c>, if any.</param>
    /// <param name="known">The options that have settings of their names.</param>
    /// <param name="terminal">Is told of secrets, and of variables that mean nothing.</param>
    /// <exception cref="UsageException">The file cannot be read, or has a setting that does not exist.</exception>
    public static Settings Load(string? path, IList<Option> known, Terminal terminal)
    {
        var settings = new Settings();
        IConfiguration variables = ReadVariables();
        if ((path ?? variables["config"]) is [_, ..] file)
        {
            foreach (IConfigurationSection section in ReadFile(file).GetChildren())
            {
                if (!settings.TryAdd(section, known, name => name))
                    throw new UsageException($"'{file}' has \"{section.Key}\", which is no setting; see adadeband --help.");
            }
        }

        settings.AddVariables(variables, known, terminal);
        terminal.Secrets.Learn(
            [settings.Input ?? "", settings.Output ?? "", .. settings.InputOptions, .. settings.OutputOptions]);
        return settings;
    }

    /// <summary>The variables alone.</summary>
    public static Settings FromVariables(IList<Option> known, Terminal terminal)
    {
        var settings = new Settings();
        settings.AddVariables(ReadVariables(), known, terminal);
        return settings;
    }

    /// <summary>Those of <see cref="OwnOptions"/> that are among these, which all take a value.</summary>
    public List<string> OptionsAmong(Option[] wanted)
    {
        List<string> found = [];
        for (int i = 0; i + 1 < OwnOptions.Count; i++)
            if (Array.Exists(wanted, option => option.Name == OwnOptions[i])) found.AddRange(OwnOptions[i], OwnOptions[++i]);
        return found;
    }

    // maxDelay, max-delay and MAX_DELAY are one name.
    private static string Simplify(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static IConfigurationRoot ReadVariables()
    {
        IConfigurationRoot variables = new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();
        foreach (var (name, value) in variables.AsEnumerable().Where(pair => pair.Value is not null).ToArray())
            variables[name] = Variables.Unquoted(value);
        return variables;
    }

    private static IConfigurationRoot ReadFile(string path)
    {
        try
        {
            byte[] content = Disk.ReadStart(path, LargestFile + 1);
            if (content.Length > LargestFile)
                throw new UsageException($"'{path}' is over 1 MB, and so is no settings file; give --config a JSON file.");

            // Windows may save UTF-16 without its mark, which the zero beside the first character gives away.
            if (content is [not 0, 0, ..]) content = [0xFF, 0xFE, .. content];
            else if (content is [0, not 0, ..]) content = [0xFE, 0xFF, .. content];
            RefuseSprawl(new StreamReader(new MemoryStream(content)).ReadToEnd(), path);
            IConfigurationRoot file = new ConfigurationBuilder().AddJsonStream(new MemoryStream(content)).Build();
            return file.AsEnumerable().FirstOrDefault(pair => pair.Value?.Contains('\uFFFD') == true) is { Key: { } garbled }
                ? throw new UsageException($"\"{garbled}\" in '{path}' is not UTF-8 text; save the file as UTF-8.")
                : file;
        }
        catch (JsonException error)
        {
            // The parser's own message may quote a stream key.
            throw new UsageException(
                $"'{path}' is not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}; " +
                "check the quotes and commas there, and double any backslash.");
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new UsageException($"'{path}' cannot be used as settings: {error.Message}");
        }
        catch (Exception error) when (FileFailure.Is(error))
        {
            throw new UsageException(FileFailure.Reading($"the settings in '{path}'", error).Message);
        }
    }

    private static void RefuseSprawl(string json, string path)
    {
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(json), new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        for (int values = 0; reader.Read();)
        {
            bool isName = reader.TokenType == JsonTokenType.PropertyName;
            if (reader.CurrentDepth > MostNameParts || (isName && NameParts(ref reader) > MostNameParts))
                throw new UsageException($"'{path}' has names nested deeper than any setting; see adadeband --help.");
            if (!isName && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray) && ++values > MostValues)
                throw new UsageException($"'{path}' has over {MostValues} values, so it is no settings file.");
        }

        // A colon may be written as an escape.
        static int NameParts(ref Utf8JsonReader name) => 1 + name.ValueSpan.Count(":"u8) + name.ValueSpan.Count(@"\u003"u8);
    }

    // A colon in a name such as c:v makes a section, whose path gives the name back.
    private static void AddFFmpegOptions(IConfigurationSection section, List<string> arguments, Func<string, string> spell)
    {
        if (section.Value is [_, ..])
            throw new UsageException($"The setting {section.Key} takes names and values, as in {{ \"c:v\": \"libx264\" }}.");
        var pairs = section.AsEnumerable(makePathsRelative: true).OrderBy(pair => pair.Key, StringComparer.Ordinal);
        foreach (var (key, value) in pairs)
        {
            if (string.IsNullOrEmpty(value)) continue;
            string name = spell(key.Trim().TrimStart('-'));
            if (name is "" or "i" or "h" or "help" or "version" || char.IsAsciiDigit(name[0]) && !name.Any(char.IsLetter))
                throw new UsageException($"The setting {section.Key} takes names and values, and \"{key}\" is no option's name.");
            if (FFmpegOption.TakesValue(name)) arguments.AddRange($"-{name}", value.Trim());
            else if (IsOn(key, value)) arguments.Add($"-{name}");
        }
    }

    private static bool IsOn(string name, string value) => value.Trim().ToLowerInvariant() switch
    {
        "true" or "1" or "yes" or "on" => true,
        "false" or "0" or "no" or "off" => false,
        _ => throw new UsageException($"The setting {name} takes true or false, not '{value}'."),
    };

    private void AddVariables(IConfiguration variables, IList<Option> known, Terminal terminal)
    {
        foreach (IConfigurationSection section in variables.GetChildren())
        {
            if (Simplify(section.Key) is "ffmpeg" or "config" or "cpu") continue;
            if (!TryAdd(section, known, name => name.ToLowerInvariant()))
                terminal.Warn($"{Prefix}{section.Key} is no setting, and is ignored.");
        }
    }

    private bool TryAdd(IConfigurationSection section, IList<Option> known, Func<string, string> spell)
    {
        string name = Simplify(section.Key);
        if (name is "inputoptions" or "outputoptions")
        {
            AddFFmpegOptions(section, name == "inputoptions" ? InputOptions : OutputOptions, spell);
            return true;
        }

        Option? option = known.FirstOrDefault(option => Simplify(option.Name) == name && name != "config");
        if (option is null && name is not ("input" or "output" or "loglevel")) return false;
        if (section.GetChildren().Any()) throw new UsageException($"The setting {section.Key} takes a single value.");
        if (section.Value?.Trim() is not [_, ..] value) return true;

        if (name == "input") Input = value;
        else if (name == "output") Output = value;
        else if (name == "loglevel") OutputOptions.AddRange("-loglevel", value.ToLowerInvariant());
        else if (option is not Option<bool>) OwnOptions.AddRange(option!.Name, value);
        else if (IsOn(section.Key, value)) OwnOptions.Add(option.Name);
        return true;
    }
}
