namespace AdaDeband.FFmpeg;

/// <summary>Finds the crf that gives a size, in few trials. The logarithm of the size is nearly a line over the crf.</summary>
internal static class CrfSearch
{
    private const int MostTrials = 4;

    // A guess that is this near to a trial, as a share of the way to half the size, needs no trial of its own.
    private const double NearEnough = 0.2;

    /// <param name="recipe">The limits and the usual slope.</param>
    /// <param name="sizeAt">Tries a crf, and returns the size over the one that is wanted.</param>
    public static int Run(BestRecipe recipe, Func<int, double> sizeAt)
    {
        int crf = (recipe.LowestCrf + recipe.HighestCrf) / 2;
        double slope = recipe.CrfPerHalfSize;
        List<(int Crf, double Doublings)> trials = [];
        do
        {
            double doublings = Math.Log2(sizeAt(crf));

            // Sizes jump about, so a slope that is measured may not stray far from the usual one.
            if (trials is [.., var last] && (crf - last.Crf) / (last.Doublings - doublings) is > 0 and var measured)
                slope = Math.Clamp(measured, recipe.CrfPerHalfSize / 2, recipe.CrfPerHalfSize * 2);
            trials.Add((crf, doublings));
            crf = (int)Math.Clamp(Math.Round(crf + slope * doublings), recipe.LowestCrf, recipe.HighestCrf);
        }
        while (trials.Count < MostTrials
            && !trials.Exists(trial => Math.Abs(trial.Crf - crf) <= NearEnough * recipe.CrfPerHalfSize));
        return crf;
    }
}
