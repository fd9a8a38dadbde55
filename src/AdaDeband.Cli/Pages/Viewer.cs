namespace AdaDeband.Cli;

/// <summary>The controls of viewer.js, which shows two versions of a scene with a divider between them.</summary>
internal static class Viewer
{
    private const int StretchForBands = 12;

    /// <param name="scenes">The worst first. Their titles must need no escaping.</param>
    /// <param name="look">How they are shown.</param>
    /// <param name="isBanded">Whether it opens on the worst place, stretched. A clean picture opens as it is.</param>
    public static string ToHtml(IReadOnlyList<(string Id, string Title)> scenes, Look look, bool isBanded) => $"""
        <section class="viewer" aria-label="Before and after" data-zoom="{(isBanded ? 2 : 1)}">
          <fieldset class="scenes"{(scenes.Count == 1 ? " hidden" : "")}><legend>Scenes, the worst first</legend>
            {string.Concat(scenes.Select((scene, index) => $"""
                <label><input type="radio" name="scene" value="{scene.Id}" autocomplete="off"{(index == 0 ? " checked" : "")}>
                  {scene.Title}</label>
                """))}
          </fieldset>
          <div class="labels">
            <select class="left" aria-label="The version on the left" autocomplete="off"></select><span class="right"></span>
          </div>
          <div class="view" tabindex="0" role="group" aria-label="The picture. Plus and minus zoom, and the arrows move it.">
            <div class="pane"><canvas class="before" role="img"></canvas><canvas class="marks" hidden></canvas></div>
            <div class="pane cut"><canvas class="after" role="img"></canvas><canvas class="marks" hidden></canvas></div>
            <div class="divider" tabindex="0" role="slider" aria-label="The divider" aria-valuemin="0" aria-valuemax="100"></div>
          </div>
          <div class="controls">
            <label>Zoom <input class="zoom" type="range" min="1" max="8" step="0.25" autocomplete="off"><output></output></label>
            <label>Stretch contrast
              <input class="stretch" type="range" min="1" max="32" value="{(isBanded ? StretchForBands : 1)}" autocomplete="off">
              <output></output></label>
            <label><input class="mark" type="checkbox" autocomplete="off"> Mark the bands</label>
          </div>
          <figure class="overview" hidden>
            <div><canvas role="img"></canvas><span></span></div>
            <figcaption>The picture is too large for a page, which holds only its most banded part. The box is what you see
              above, and the figures above it are for that part.</figcaption>
          </figure>
          <p class="hint">Drag the handle to compare. Zoom with the wheel, a pinch or + and −, and drag the picture to move it.
            The stretch exaggerates faint steps; at ×1 you see the picture as it is.
            {(look.IsHdr ? "HDR is tone-mapped for this page only." : "")}</p>
        </section>

        """;
}
