using AdaDeband.Testing;

namespace AdaDeband.Cli.Tests;

public class ExperimentTests : CommandTest
{
    [Fact]
    public void The_script_scores_every_filter_on_the_clips_of_a_folder_and_plots_the_sweep()
    {
        Folder.Write("notes.txt", "This is no clip."u8);
        Variables["SCRIPT"] = Path.Join(Checkout.Root, "scripts", "experiment");
        string report = Shell("""python3 "$SCRIPT" . --frames 2 --crf-step 50 --out out --adadeband "$ADADEBAND" """).Expect()
            .Text;

        Assert.Contains("over 1 clips", report);
        foreach (string filter in (string[])["no filter", "fcdr", "FFmpeg deband", "FFmpeg gradfun", "paper", "adaptive"])
            Assert.Matches($@"\| {filter} \| \d\d\.\d\d ± 0\.00 \| [01]\.\d{{4}} ± ", report);
        Assert.Contains("| BBAND at crf | 1 | 51 |", report);
        Assert.Equal(4, File.ReadAllText(Folder["out/bband-over-crf.svg"]).AsSpan().Count("<polyline"));
    }
}
