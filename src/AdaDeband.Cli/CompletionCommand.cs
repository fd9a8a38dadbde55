using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>
/// <c>adadeband completion SHELL</c>: a script made from the options themselves, so that it cannot fall behind them.
/// </summary>
internal static class CompletionCommand
{
    public const string Usage = "bash|zsh|fish|powershell";

    // There is no end to ffmpeg's options, so these are the ones that --help lists.
    private static readonly Word[] FFmpegWords =
    [
        .. "-i -y -n -c:a -c:s -crf -b:v -s -r -an -sn -ss -t -to -frames:v -re -progress".Split(' ')
            .Select(name => new Word(name)),
        new("-c:v", "libx264 libx265 libvpx-vp9 libsvtav1 libaom-av1 ffv1"),
        new("-f", "yuv4mpegpipe rawvideo matroska mp4 webm mpegts flv hls"),
        new("-pix_fmt", "yuv420p yuv420p10le yuv422p yuv422p10le yuv444p yuv444p10le gray"),
        new("-preset", "ultrafast superfast veryfast faster fast medium slow slower veryslow"),
        new("-loglevel", string.Join(' ', Enum.GetValues<Verbosity>().Select(level => OptionNames.Of(level)))),
    ];

    public static Command Create(CommandContext context)
    {
        var shell = new Argument<string>("SHELL").AcceptOnlyFromAmong(Usage.Split('|'));
        var command =
            new Command("completion", "Prints a completion script. In ~/.bashrc: source <(adadeband completion bash)") { shell };
        command.SetAction(arguments =>
        {
            Scope main = new("", [.. WordsOf(DebandCommand.Options), new("--version"), .. FFmpegWords], Operands: "");
            Scope[] named =
            [
                .. Subcommands.All.Select(subcommand =>
                    new Scope(subcommand.Name, WordsOf(subcommand.Create(context).Options), Choices(subcommand.Usage))),
            ];
            Console.Out.Write(arguments.GetValue(shell) switch
            {
                "fish" => Fish(main, named),
                "powershell" => PowerShell(main, named),
                "zsh" => "(( $+functions[compdef] )) || { autoload -U compinit && compinit; }\n"
                    + "autoload -U bashcompinit && bashcompinit\n" + Bash(main, named),
                _ => Bash(main, named),
            });
        });
        return command;
    }

    private static Word[] WordsOf(IEnumerable<Option> options) =>
        [.. options.Select(option => new Word(option.Name, Choices(option.HelpName))), new("--help")];

    // Capitals and brackets outline a value, and are none.
    private static string Choices(string? helpName) => helpName is not null && helpName.Contains('|') && !helpName.Contains(' ')
        ? string.Join(' ', helpName.Split('|').Where(word => !word.Any(char.IsUpper)))
        : "";

    // Where nothing is offered, the shell falls back on the names of files.
    private static string Bash(Scope main, Scope[] named) => $$"""
        _adadeband() {
            # The words are taken from the line, since bash splits its own at colons.
            local line=${COMP_LINE:0:$COMP_POINT} options= values=
            local current=${line##* } before=${line% *}
            while [[ $before == *' ' ]]; do before=${before% }; done
            local previous=${before##* } scope=${COMP_WORDS[1]}
            [[ $COMP_CWORD -gt 1 ]] || scope=
            case $scope in
        {{string.Concat(named.Append(main).Select(BashCase))}}    esac
            if [[ $current == -* ]]; then
                values=$options
            elif [[ $COMP_CWORD -eq 1 && -n $current ]]; then
                COMPREPLY=($(compgen -W '{{NamesOf(named)}}' -- "$current"))
                [[ -z $(compgen -f -- "$current") ]] || COMPREPLY=()
                return
            fi
            COMPREPLY=($(compgen -W "$values" -- "$current"))
            [[ -n $ZSH_VERSION || $current != -*:* ]] || COMPREPLY=("${COMPREPLY[@]#*:}")
        }
        complete -o default -F _adadeband adadeband

        """.ReplaceLineEndings("\n");

    private static string BashCase(Scope scope) => $"""
                {(scope.Name == "" ? "*" : scope.Name)})
                    options='{NamesOf(scope.Words)}' values='{scope.Operands}'
                    case $previous in
        {string.Concat(scope.Words.Where(word => word.Values != "").Select(BashValues))}            esac ;;

        """;

    private static string BashValues(Word word) => $"                {word.Name}) values='{word.Values}' ;;\n";

    private static string Fish(Scope main, Scope[] named)
    {
        List<string> lines = [$"-n __fish_is_first_arg -a '{NamesOf(named)}'"];
        foreach (Scope scope in named.Append(main))
        {
            string condition = scope == main
                ? $"-n 'not __fish_seen_subcommand_from {NamesOf(named)}'"
                : $"-n '__fish_seen_subcommand_from {scope.Name}'";
            if (scope.Operands != "") lines.Add($"{condition} -f -a '{scope.Operands}'");
            lines.AddRange(scope.Words.Select(word =>
                $"{condition} {(word.Name[1] == '-' ? "-l" : "-o")} {word.Name.TrimStart('-')}"
                + (word.Values == "" ? "" : $" -x -a '{word.Values}'")));
        }

        return string.Concat(lines.Select(line => $"complete -c adadeband {line}\n"));
    }

    // It keeps to what Windows PowerShell 5.1 has. The tables' keys are a subcommand and the word before the cursor.
    private static string PowerShell(Scope main, Scope[] named) => $$"""
        Register-ArgumentCompleter -Native -CommandName adadeband, adadeband.exe -ScriptBlock {
            param($word, $command, $cursor)
            $options = @{
        {{string.Concat(named.Append(main).Select(scope => PowerShellEntry(scope.Name, NamesOf(scope.Words))))}}    }
            $values = @{
        {{string.Concat(named.Append(main).SelectMany(PowerShellValues))}}    }
            # The words are taken from the line, since PowerShell splits its own at colons.
            $length = $cursor - $command.Extent.StartOffset
            $words = $command.Extent.Text.PadRight($length).Substring(0, $length) -split ' +'
            $current = $words[-1]
            $scope = if ($words.Count -gt 2 -and $options.ContainsKey($words[1])) { $words[1] } else { '' }
            $offered = if ($current.StartsWith('-')) {
                $options[$scope]
            } elseif ($words.Count -gt 2) {
                $values["$scope $($words[-2])"]
            } elseif ($current -and -not (Test-Path -Path "$([WildcardPattern]::Escape($current))*")) {
                '{{NamesOf(named)}}'
            }
            -split $offered | Where-Object { $_.StartsWith($current, 'Ordinal') } |
                ForEach-Object { $_.Substring([Math]::Max(0, $current.Length - $word.Length)) }
        }

        """.ReplaceLineEndings("\n");

    private static IEnumerable<string> PowerShellValues(Scope scope) => scope.Words.Append(new(scope.Name, scope.Operands))
        .Where(word => word.Values != "").Select(word => PowerShellEntry($"{scope.Name} {word.Name}", word.Values));

    private static string PowerShellEntry(string key, string value) => $"        '{key}' = '{value}'\n";

    private static string NamesOf(Word[] words) => string.Join(' ', words.Select(word => word.Name));

    private static string NamesOf(Scope[] scopes) => string.Join(' ', scopes.Select(scope => scope.Name));

    /// <summary>An option, and the values to offer after it, with spaces between them.</summary>
    private sealed record Word(string Name, string Values = "");

    /// <summary>A subcommand, or the main command without a name.</summary>
    private sealed record Scope(string Name, Word[] Words, string Operands);
}
