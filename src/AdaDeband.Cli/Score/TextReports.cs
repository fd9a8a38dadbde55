using System.Text.Json;

namespace AdaDeband.Cli;

/// <summary>The scores for a terminal, and for a program.</summary>
internal static class TextReports
{
    private const int JsonDecimals = 6, FlushAtBytes = 1 << 16;

    /// <summary>A row for each frame, and a last one for the clip.</summary>
    public static void WriteTable(ScoreReport report, Stream output)
    {
        ClipScore clip = report.Clip;
        using var writer = new StreamWriter(output, bufferSize: FlushAtBytes, leaveOpen: true) { NewLine = "\n" };
        Measure[] measures = Measure.Columns(clip);
        WriteRow("frame", "time", measure => measure.Name);
        foreach (FrameScore frame in clip.Frames)
            WriteRow($"{frame.Index}", $"{frame.Time.TotalSeconds:F3}", measure => measure.Print(measure.OfFrame(frame)));
        WriteRow("clip", "", measure => measure.Print(measure.OfClip(clip)));

        void WriteRow(string frame, string time, Func<Measure, string> cell) =>
            writer.WriteLine($"{frame,7}{time,11}" +
                string.Concat(measures.Select(measure => cell(measure).PadLeft(Math.Max(9, measure.Name.Length + 2)))));
    }

    public static void WriteJson(ScoreReport report, Stream output)
    {
        ClipScore clip = report.Clip;
        using var json = new Utf8JsonWriter(output);
        Measure[] measures = Measure.Keys(clip);
        json.WriteStartObject();
        WriteScores(measure => measure.OfClip(clip));
        WriteVerdict("", report.Verdict);
        if (report.OfReference is { } reference) WriteVerdict("reference_", reference);
        json.WriteString("summary", report.Summary);
        json.WriteStartArray("frames");
        foreach (FrameScore frame in clip.Frames)
        {
            json.WriteStartObject();
            json.WriteNumber("index", frame.Index);
            WriteScores(measure => measure.OfFrame(frame));
            json.WriteEndObject();
            if (json.BytesPending > FlushAtBytes) json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);

        void WriteVerdict(string prefix, Verdict verdict)
        {
            json.WriteNumber($"{prefix}worst_banding", Math.Round(verdict.Worst.Banding.Total, JsonDecimals));
            json.WriteNumber($"{prefix}worst_frame", verdict.Frames.TakeWhile(frame => frame != verdict.Worst).Count());
            json.WriteString($"{prefix}verdict", verdict.Degree);
        }

        void WriteScores(Func<Measure, double?> score)
        {
            foreach (Measure measure in measures)
                json.WriteNumber(measure.Name.ToLowerInvariant(), Math.Round(score(measure)!.Value, JsonDecimals));
        }
    }
}
