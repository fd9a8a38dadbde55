namespace AdaDeband.Cli.Tests;

public class CompletionTests : CommandTest
{
    [Theory]
    [InlineData("sco", "score")]
    [InlineData("--meth", "--method")]
    [InlineData("in.y4m --method  p", "paper")]
    [InlineData("--dither ro", "root-pink")]
    [InlineData("--strength a", "auto")]
    [InlineData("--strength X", "")]
    [InlineData("ffmpeg --on", "--only")]
    [InlineData("score in.y4m --ref", "--reference")]
    [InlineData("completion z", "zsh")]
    [InlineData("-i in.y4m -c:v libv", "libvpx-vp9")]
    [InlineData("-frames:", "v")]
    [InlineData("score --liv", "")]
    [InlineData("in", "")]
    public void Bash_offers_what_fits_and_leaves_files_to_itself(string typed, string offered) =>
        Assert.Equal(offered, Shell($$"""
        source <(adadeband completion bash)
        COMP_LINE='adadeband {{typed}}'
        COMP_POINT=${#COMP_LINE} COMP_WORDS=($COMP_LINE)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _adadeband
        echo -n "${COMPREPLY[*]}"
        """).Expect().Text);

    [Fact]
    public void An_unknown_shell_is_refused() => AssertRefused(Run("completion csh"), 2, "bash");
}
