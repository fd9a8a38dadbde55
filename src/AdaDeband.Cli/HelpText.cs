using System.CommandLine;

namespace AdaDeband.Cli;

/// <summary>The text of <c>--help</c>. Our own options and the subcommands list themselves.</summary>
internal static class HelpText
{
    private const int Indent = 26, Width = 100;

    private static string Scaling => OperatingSystem.IsLinux()
        ? "adadeband ffmpeg -i in.mkv -vf scale=-2:720 -crf 23 out.mp4"
        : "adadeband -an in.mkv - | ffmpeg -i - -vf scale=-2:720 -crf 23 out.mp4";

    public static string For(IEnumerable<Option> options) => $"""
        Removes banding from video.

        Usage:
          adadeband [options] INPUT OUTPUT
          adadeband [options] -i INPUT [options] OUTPUT
          adadeband [options] --output-dir FOLDER INPUT...
        {string.Join('\n', Subcommands.All.Select(command => $"  adadeband {command.Name} {command.Usage}".TrimEnd()))}

        INPUT and OUTPUT are files, URLs or - for a pipe. As OUTPUT, - is Y4M unless -f says otherwise.

        Examples:
          adadeband --best in.webm out.mp4
          adadeband in.webm out.mp4
          adadeband preview in.webm
          adadeband -i in.mkv -c:v libvpx-vp9 -crf 30 out.webm
          {Scaling}
          adadeband --depth 10 -ss 1:30 -t 10 in.mp4 sample.mkv
          adadeband --encoder "libx264 -crf 20" in.webm - | x264 --demuxer y4m --crf 20 -o picture.264 -
          adadeband -s 1920x1080 -pix_fmt yuv420p10le -r 50 -i in.yuv out.yuv
          adadeband --live --metrics 9464 "srt://:9000?mode=listener" rtmp://host/app/key

        Options:
        {Rows(options)}
          -h, --help, --version

        Options as in ffmpeg:
          -y, -n                  Overwrite the output, or never do.
          -f FORMAT               The format of the input (before -i) or of the output.
          -c:v, -c:a, -c:s CODEC  The encoders. Sound and subtitles are copied where they fit.
          -crf, -preset, -b:v     The encoder's quality, speed and bit rate.
          -pix_fmt NAME           The pixel format of raw input (before -i) or of the output.
          -s WxH, -r RATE         The size and frame rate of raw input.
          -an, -sn                Leave out sound or subtitles.
          -ss, -t, -to TIME       Where to start, and for how long or up to where to go on.
          -frames:v N             Stop after so many frames.
          -re                     Read no faster than the video plays.
          -loglevel, -v LEVEL     quiet, error, warning, info, verbose or debug.
          -progress FILE          Write progress as key=value lines.
          -NAME VALUE             Any other option of the demuxer (before -i), the encoder or the muxer.

        Exit codes: 0 done, 1 failed, 2 wrong usage, 3 the input was damaged and the output holds what could
        be read, 128 + N after signal N.
        """;

    /// <summary>The help of a subcommand that reads its own arguments.</summary>
    public static string For(string usage, Command command) =>
        $"{command.Description}\n\nUsage:\n  {usage}\n\nOptions:\n{Rows(command.Options)}";

    /// <summary>A term, and its description wrapped in a column beside it.</summary>
    public static string Row(string term, string description, int indent)
    {
        List<string> lines = [term.TrimEnd()];
        if (lines[0].Length > indent - 2) lines.Add("");
        lines[^1] = lines[^1].PadRight(indent - 1);
        foreach (string word in description.Split(' '))
        {
            if (lines[^1].Length + 1 + word.Length > Width) lines.Add(new string(' ', indent - 1));
            lines[^1] += " " + word;
        }

        return string.Join('\n', lines);
    }

    private static string Rows(IEnumerable<Option> options) =>
        string.Join('\n', options.Select(option => Row($"  {option.Name} {option.HelpName}", option.Description!, Indent)));
}
