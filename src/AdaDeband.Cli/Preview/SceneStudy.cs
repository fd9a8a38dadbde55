namespace AdaDeband.Cli;

/// <summary>Makes every version of a scene, and their viewer.</summary>
internal sealed class SceneStudy(PreviewPlan plan, BandingGauge gauge, Page page, CommandContext context)
{
    private const int Stretch = 1;

    /// <summary>The bytes after the encoder, over all scenes: without the filter, and at 8 and at 10 bits.</summary>
    public long[] Bytes { get; } = new long[3];

    /// <summary>The encoder and its quality, once a trial has worked.</summary>
    public string? Encoding { get; private set; }

    public string ToHtml(Sample scene, string id, string heading)
    {
        var (picture, number) = Choose(scene);
        var viewer = new Viewer(plan.Look, gauge.Locate(picture, scene));
        viewer.Add("original", "Original", picture);
        foreach (Choice strength in plan.Strengths)
        {
            foreach (Choice planes in plan.Planes)
            {
                var filter = new Debander(planes.Apply(strength.Apply(plan.Options.Filter)));
                string label = $"{strength.Label}, {planes.Label.ToLowerInvariant()}";
                viewer.Add($"{strength.Key}-{planes.Key}", label, picture.Filtered(filter, picture.Format.Depth));
            }
        }

        var masker = new Debander(plan.Options.Filter with { View = DebandView.Mask });
        viewer.SetMask("Mask: what counts as banded", picture.Filtered(masker, 8, ColorRange.Full));
        string notes = $"Banding: {scene.Luma:F1}." + (!scene.IsInColour ? ""
            : $" <strong>Here the bands are in the colour</strong>, which scores {scene.Colour:F1}.");
        return viewer.ToHtml(id, heading, notes + AddTrials(viewer, scene, number), Stretch);
    }

    // An encoder treats its first frame best, so a later one is shown unless the scene has ended by then.
    private (Still Picture, int Number) Choose(Sample scene)
    {
        const int Later = EncoderTrial.Frames / 2;
        using var input = Input.Open(scene.Place, context);
        Still? first = null, later = null;
        try
        {
            for (int number = 0; number <= Later && input.ReadFrame(context.Cancellation) is { } next; number++)
            {
                using Frame frame = next;
                if (number == 0) first = Still.Of(frame);
                if (number == Later) later = Still.Of(frame);
            }
        }
        catch (DamagedInputException) when (first is not null)
        {
            // The first will do.
        }

        return later is not null && gauge.Measure(later, scene.Time, scene.Place) is var sample && sample.LooksLike(scene)
            && sample.Banding >= scene.Banding / 2
            ? (later, Later)
            : (first ?? throw new MediaException("The input changed while it was read; try again."), 0);
    }

    private string AddTrials(Viewer viewer, Sample scene, int number)
    {
        if (plan.Encoder is not { } encoder) return "";
        PipelineOptions filtered = plan.Options with { Filter = plan.SuggestedPlanes.Apply(plan.Options.Filter) };
        PipelineOptions plain = plan.Options with { Filter = new() { Strength = 0 }, Depth = null };
        try
        {
            EncoderTrial[] trials = Array.ConvertAll(
                [plain, filtered with { Depth = 8 }, filtered with { Depth = 10 }],
                options => EncoderTrial.Run(scene.Place, encoder, options, number, context));
            string how = $"{plan.Strengths[1].Label}, {plan.SuggestedPlanes.Label}".ToLowerInvariant();
            viewer.Add("plain", "Encoded without adadeband", trials[0].Picture);
            viewer.Add("at8", $"Encoded at {trials[1].Picture.Format.Depth} bits ({how})", trials[1].Picture);
            viewer.Add("at10", $"Encoded at {trials[2].Picture.Format.Depth} bits ({how})", trials[2].Picture);
            for (int index = 0; index < trials.Length; index++) Bytes[index] += trials[index].Bytes;
            Encoding = trials[0].Encoding.Split(',')[0];
            return $" After the encoder, {EncoderTrial.Frames} frames take {Figures.Change(trials[1].Bytes, trials[0].Bytes)} " +
                $"at 8 bits, and {Figures.Change(trials[2].Bytes, trials[0].Bytes)} at 10, than without adadeband.";
        }
        catch (MediaException failure) when (failure is not MediaOptionException)
        {
            return $""" <span class="warning">It cannot be shown after the encoder: {page.Text(failure.Message)}</span>""";
        }
    }
}
