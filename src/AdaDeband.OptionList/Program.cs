// The plug-ins read this list as they are registered, which must not start .NET in their host.
using System.Text;
using AdaDeband.Hosts;

IEnumerable<string> entries = OptionTable.RowsAndParts.Select(option =>
    $"{{{Literal(option.Name)}, {(int)option.Value.Type}, {Literal(option.Default)}, {Literal(option.Help)}}}");
Console.WriteLine($$"""
    #include "adadeband.h"

    static const adadeband_option_info options[] = {
        {{string.Join(",\n    ", entries)}}};

    const adadeband_option_info *adadeband_option_at(size_t index)
    {
        return index < sizeof options / sizeof *options ? &options[index] : NULL;
    }
    """);

static string Literal(string? text) =>
    text is null ? "NULL" : $"\"{string.Concat(Encoding.UTF8.GetBytes(text).Select(Escaped))}\"";

static string Escaped(byte unit) => unit is < 32 or > 126 or (byte)'"' or (byte)'\\'
    ? $"\\{Convert.ToString(unit, 8).PadLeft(3, '0')}"
    : $"{(char)unit}";
