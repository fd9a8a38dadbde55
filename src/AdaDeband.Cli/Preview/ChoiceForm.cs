using System.Net;
using System.Text.Json.Nodes;

namespace AdaDeband.Cli;

/// <summary>The recipes as choices, with the command of each. preview.js brings them to life.</summary>
/// <param name="page">Where it goes.</param>
/// <param name="study">What the trials found.</param>
/// <param name="recommended">The one that the advice names, if any.</param>
internal sealed class ChoiceForm(Page page, SceneStudy study, Recipe? recommended)
{
    public string ToHtml()
    {
        Outcome[] offered = study.Offered;
        Recipe? given = Array.Find(offered, outcome => outcome.Recipe.IsAsGiven)?.Recipe;
        Recipe first = given?.Output == Recipe.Best ? given : recommended ?? given ?? offered[0].Recipe;
        var commands = new JsonObject(
            offered.Select(each => KeyValuePair.Create(each.Recipe.Key, (JsonNode?)page.Clean(each.Recipe.Command))));
        (Choice Strength, Choice Planes)[] filters = [.. offered.Select(each => each.Recipe.Filter).OfType<(Choice, Choice)>()];
        var (strength, planes) = first.Filter ?? filters[0];

        // The keys run from weaker to stronger that way.
        IEnumerable<Choice> strengths = filters.Select(each => each.Strength).OrderByDescending(each => each.Key[0]);
        return $"""
            <form class="choices" autocomplete="off" data-commands="{WebUtility.HtmlEncode(commands.ToJsonString())}">
              {Group("output", "The file to write", offered.Select(each => each.Recipe.Output), first.Output, Explain)}
              <div class="of-lossless">
                {Group("strength", "Strength", strengths, strength)}
                {Group("planes", "What is smoothed", filters.Select(each => each.Planes), planes)}
              </div>
              <h2>The command for all of the input</h2>
              <pre tabindex="0"><code id="command">{page.Text(first.Command)}</code></pre>
              <p><button id="copy" type="button">Copy</button> <span id="copied" role="status"></span></p>
              {string.Concat(Footnotes().Select(note => $"<p><small>{page.Text(note)}</small></p>"))}
            </form>
            """;
    }

    private string Group(string name, string legend, IEnumerable<Choice> all, Choice chosen, Func<Choice, string>? note = null)
    {
        Choice[] choices = [.. all.Distinct()];
        IEnumerable<string> buttons = choices.Select(choice => $"""
            <label><input type="radio" name="{name}" value="{choice.Key}"{(choice == chosen ? " checked" : "")}>
              <span>{page.Text(choice.Label)}{note?.Invoke(choice)}</span></label>
            """);
        return $"""
            <fieldset class="{name}"{(choices.Length == 1 ? " hidden" : "")}>
              <legend>{legend}</legend>{string.Concat(buttons)}
            </fieldset>
            """;
    }

    private string Explain(Choice output)
    {
        Outcome outcome = study.Offered.First(each => each.Recipe.Output == output);
        string size = study.Unfiltered is { Failure: null, Bytes: var unfiltered }
            ? $" {Figures.Change(outcome.Bytes, unfiltered)} than an unfiltered encode."
            : "";
        string reach = outcome.Depth > 8 ? " Older devices may not play it." : "";
        string note = outcome.Encoding is null
            ? "Exactly what the filter gives, in a very large file. It lets you compare settings."
            : $"{page.Text(outcome.Encoding)}, at {outcome.Depth} bits.{size}{reach}";
        return $"{(output == recommended?.Output ? " <mark>recommended</mark>" : "")}<small>{note}</small>";
    }

    private IEnumerable<string> Footnotes()
    {
        if (study.Unfiltered is { Failure: null, Encoding: { } encoding })
        {
            yield return $"Sizes are from {EncoderTrial.Frames} frames of each scene, against the same frames through " +
                $"{encoding} with no filter. A whole film will differ.";
        }

        foreach (Outcome outcome in study.Outcomes.Except(study.Offered))
            yield return $"“{outcome.Recipe.Output.Label}” is not offered: {outcome.Failure}";
    }
}
