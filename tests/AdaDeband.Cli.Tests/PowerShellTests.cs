using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

/// <summary>These need pwsh on the PATH. scripts/test-windows installs it and runs them.</summary>
public class PowerShellTests : CommandTest
{
    [Fact(Explicit = true)]
    public void It_offers_what_fits_and_leaves_files_to_itself()
    {
        (string Typed, string Completed)[] lines =
        [
            ("sco", "score"), ("--meth", "--method"), ("in.y4m --method  p", "in.y4m --method  paper"),
            ("--strength ", "--strength auto"), ("score in.y4m --ref", "score in.y4m --reference"),
            ("completion p", "completion powershell"), ("-i in.y4m -c:v libv", "-i in.y4m -c:v libvpx-vp9"),
            ("-frames:", "-frames:v"), ("-pre", "-preset"), ("score --liv", ""), ("in", "./in.y4m"), ("-i i", "-i ./in.y4m"),
        ];
        string[] completed = PowerShell($$"""
            & $env:ADADEBAND completion powershell | Out-String | Invoke-Expression
            foreach ($typed in {{string.Join(',', lines.Select(line => $"'{line.Typed}'"))}}) {
                $found = TabExpansion2 "adadeband $typed" "adadeband $typed".Length
                $start = "adadeband $typed".Substring(0, $found.ReplacementIndex)
                ($found.CompletionMatches | ForEach-Object { ($start + $_.CompletionText).Substring(10) }) -join '|'
            }
            """).Split('\n')[..^1];

        Assert.Equal(lines.Select(line => line.Completed), completed);
    }

    [Fact(Explicit = true)]
    public void It_reads_a_command_for_Windows_word_for_word()
    {
        string[] words =
        [
            "-c:v", "libx264", "-metadata:s:v", "a=b,c", "-x.y", "-", "--depth", "0x10", "1kb", "$(touch ran)", "`n",
            @"C:\my film's & (1) @{;#} 5%.mkv", "a && touch ran | cat", "“a” ‘b’ „c; touch ran", "", @"say ""hi"" 空",
        ];
        string line = WindowsWords.Join([.. words, @"C:\$(touch ran) `“%OS%.mkv", @"\\host\c$\a.mkv"]);

        Assert.Equal(
            [.. words, "file:///C:/%24(touch ran) %60%E2%80%9C%25OS%25.mkv", "file://host/c%24/a.mkv"],
            PowerShell($"printf '%s\\n' {line}").Split('\n')[..^1]);
        Assert.DoesNotContain("ran", Folder.Names);
    }

    private string PowerShell(string script)
    {
        File.WriteAllText(Folder["script.ps1"], script);
        (Variables["POWERSHELL_TELEMETRY_OPTOUT"], Variables["POWERSHELL_UPDATECHECK"]) = ("1", "Off");
        using var child = new ChildProcess("pwsh", ["-NoProfile", "-File", "script.ps1"], Folder.Root, Variables);
        ProcessResult result = child.Finish().Expect();
        Assert.Empty(result.Error);
        return result.Text;
    }
}
