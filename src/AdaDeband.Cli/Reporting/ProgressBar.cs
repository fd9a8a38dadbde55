using System.Diagnostics;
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

    private readonly long _start = Stopwatch.GetTimestamp();
    private Painter? _painter;

    /// <summary>Null unless stderr is a terminal.</summary>
    public static ProgressBar? OnTerminal(Terminal terminal) => Console.IsErrorRedirected ? null : new(terminal);

    public void Report(PipelineProgress value)
    {
        if (value.Elapsed >= Delay) Draw(value);
    }

    /// <summary>For work that is not counted in frames.</summary>
    public void Report(double fraction, string activity)
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_start);
        fraction = Math.Clamp(fraction, 0, 1);
        string left = fraction > 0.01 ? $"  {Figures.Clock(elapsed * ((1 - fraction) / fraction))} left" : "";
        if (elapsed >= Delay) Draw(fraction, $" {(int)(100 * fraction),3}%  {activity}{left}");
    }

    public void Dispose() => terminal.ShowStatus("", 0);

    private void Draw(PipelineProgress progress)
    {
        string pace = $"frames  {Figures.Rate(progress.FramesPerSecond)} fps";
        string text = progress is { Fraction: { } fraction, Remaining: { } left }
            ? $" {(int)(100 * fraction),3}%  {progress.Frames}/{progress.ExpectedFrames} {pace}  {Figures.Clock(left)} left"
            : $"{progress.Frames} {pace}  {Figures.Clock(progress.Position)} of video in {Figures.Clock(progress.Elapsed)}";
        Draw(progress.Fraction, text);
    }

    private void Draw(double? fraction, string text)
    {
        _painter ??= new Painter();

        // The last column stays free, or the line would wrap. The bar's width does not follow the text, or it would jitter.
        int columns = _painter.Columns - 1, room = Math.Min(WidestBar, columns - Math.Max(text.Length, 52));
        int bar = fraction is null || room < NarrowestBar ? 0 : room, done = (int)(bar * (fraction ?? 0));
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
