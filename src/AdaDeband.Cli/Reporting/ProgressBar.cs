using Spectre.Console;

namespace AdaDeband.Cli;

/// <summary>
/// Frames, speed and time left, on one line of a terminal. It keeps to that line and leaves the cursor alone, since other
/// programs in a pipe share the terminal. A run that is over at once never draws it.
/// </summary>
internal sealed class ProgressBar(Terminal terminal) : IProgress<PipelineProgress>, IDisposable
{
    private const int WidestBar = 40, NarrowestBar = 5;
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(300);

    private Painter? _painter;

    /// <summary>Null unless stderr is a terminal.</summary>
    public static ProgressBar? OnTerminal(Terminal terminal) => Console.IsErrorRedirected ? null : new(terminal);

    public void Report(PipelineProgress value)
    {
        if (value.Elapsed >= Delay) Draw(value);
    }

    public void Dispose() => terminal.ShowStatus("", 0);

    private void Draw(PipelineProgress progress)
    {
        _painter ??= new Painter();
        string pace = $"frames  {Figures.Rate(progress.FramesPerSecond)} fps";
        string text = progress is { Fraction: { } fraction, Remaining: { } left }
            ? $" {(int)(100 * fraction),3}%  {progress.Frames}/{progress.ExpectedFrames} {pace}  {Figures.Clock(left)} left"
            : $"{progress.Frames} {pace}  {Figures.Clock(progress.Position)} of video in {Figures.Clock(progress.Elapsed)}";

        // The last column stays free, or the line would wrap. The bar's width does not follow the text, or it would jitter.
        int columns = _painter.Columns - 1, room = Math.Min(WidestBar, columns - Math.Max(text.Length, 52));
        int bar = progress.Fraction is null || room < NarrowestBar ? 0 : room, done = (int)(bar * (progress.Fraction ?? 0));
        text = text[..Math.Clamp(columns - bar, 0, text.Length)];
        terminal.ShowStatus(_painter.Paint(done, bar - done) + text, bar + text.Length);
    }

    // A class of its own, so that Spectre is loaded only when there is something to draw.
    private sealed class Painter
    {
        private readonly IAnsiConsole _console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });

        public int Columns => _console.Profile.Width;

        public string Paint(int done, int rest)
        {
            Capabilities can = _console.Profile.Capabilities;
            string full = new(can.Unicode ? '━' : '#', done), empty = new(can.Unicode ? '─' : '-', rest);
            return can.Ansi && can.ColorSystem != ColorSystem.NoColors
                ? _console.ToAnsi(new Markup($"[green]{full}[/][grey]{empty}[/]"))
                : full + empty;
        }
    }
}
