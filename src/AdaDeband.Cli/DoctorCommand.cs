using System.CommandLine;
using System.Runtime.InteropServices;
using AdaDeband.FFmpeg;

namespace AdaDeband.Cli;

/// <summary><c>adadeband doctor</c>: what this machine offers.</summary>
internal static class DoctorCommand
{
    private const int Indent = 12;

    public static Command Create(CommandContext context)
    {
        var command = new Command("doctor", "Prints the FFmpeg that was found, its codecs, and whether adadeband ffmpeg works.");
        command.SetAction(_ =>
        {
            Print("adadeband", Release.Version);
            Print("Runtime", $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.RuntimeIdentifier}");
            Print("Cores", $"{Environment.ProcessorCount}");
            Print("Vectors", Debander.VectorBits > 0 ? $"{Debander.VectorBits} bits" : "none; scalar code runs");
            Print("Drop-in", $"adadeband ffmpeg {InsideFFmpegCommand.Diagnose()}");

            // Without FFmpeg this throws, and the error tells how to get it.
            Print("FFmpeg", $"{FFmpegLibraries.Version} in {FFmpegLibraries.Location}");
            Print("Decoders", string.Join(' ', FFmpegLibraries.VideoDecoders.Order(StringComparer.Ordinal)));
            Print("Encoders", string.Join(' ', FFmpegLibraries.VideoEncoders.Order(StringComparer.Ordinal)));
        });
        return command;

        void Print(string term, string text) => Console.Out.WriteLine(HelpText.Row(term, context.Terminal.Clean(text), Indent));
    }
}
