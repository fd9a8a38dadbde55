"""What the fit aims at, and how it gets there."""
import sys

import numpy as np

from lib.fitting.measurer import ERROR, FAINT, FAINT_SHARE, RIPPLE, SEEN, SMOOTH_SHARE, Constants, Measurer

# For each constant: where the search starts, a step that changes the result a little, and its bounds. Those of the powers keep
# the strength steady from frame to frame, and high in steep gradients. The others keep the promises of docs/adaptive.md, spare
# faint detail that is finer than the set's, or keep a value within its lane.
RANGES = {
    "Gain": (1.4, 0.12, 0.3, 3),
    "TurnsPower": (-1.5, 0.25, -2, 0),
    "PeaksPower": (-0.5, 0.08, -0.6, -0.5),
    "LeastPeaks": (0.07, 0.01, 0.01, 0.5),
    "ReliefPower": (0.9, 0.15, 0.8, 1.3),
    "BendOver4": (1.3, 0.15, 0.1, 3),
    "BendOver8": (1.0, 0.15, 0.1, 3),
    "BendOver12": (1.3, 0.15, 0.1, 3),
    "BendOver24": (1.1, 0.12, 0, 2),
    "Rounding": (0.8, 0.08, 0.75, 1.2),
    "RoundingFall": (0.35, 0.06, 0.3, 2),
    "MostOfEdge": (0.36, 0.03, 0.2, 0.39),
    "SpeckleDithers": (2, 0.5, 1.5, 12),
    "EdgeOfBlocks": (7.5, 0.6, 3, 9),
    "ReliefOfBlocks": (0.45, 0.06, 0.4, 2),
    "CliffsOfBlocks": (40, 6, 0, 80),
    "EdgePerStep": (1.4, 0.15, 1.3, 2.5),
    "FewCoarse": (0.25, 0.05, 0.1, 0.26),
    "Weight": (1.1, 0.12, 1, 2),
    "WeightPerBend": (1.5, 0.2, 0, 4),
    "TurnsOfBands": (2, 0.7, 1, 10),
    "BendOfTurns": (0.45, 0.12, 0, 1.9),
}

# How often a rung is drawn, against 1 for those that are not named.
RUNG_WEIGHTS = {"clean": 9, "starved": 4, "vp9": 6, "av1": 5, "usual-vp9": 2, "graded": 0.5, "scaled": 0.5,
                "mpeg2": 1.5, "6-bit": 0.5, "jpeg": 0.3, "noisy": 0.3, "rounded": 0.3, "deep": 0.3}
USUAL_RIPPLE = 0.15
BATCH = 40


def loss(result: np.ndarray, unfiltered: np.ndarray) -> np.ndarray:
    """Less ripple is a gain. Lost faint detail costs far more than restored gains, but one wrecked drawing cannot rule."""
    def log_ratio(field: int, floor: float) -> np.ndarray:
        return np.log(np.hypot(result[..., field], floor) / np.hypot(unfiltered[..., field], floor))

    faint = log_ratio(FAINT, 0.08)
    of_faint = 0.6 * np.minimum(faint, 0) + 0.8 * np.log1p(np.maximum(faint, 0) / 0.1)
    of_ripple = (result[..., RIPPLE] - unfiltered[..., RIPPLE]) / USUAL_RIPPLE
    smooth_counts, faint_counts = (np.minimum(30 * unfiltered[..., share], 1) for share in (SMOOTH_SHARE, FAINT_SHARE))
    of_fidelity = 0.8 * log_ratio(ERROR, 0.25) + 0.7 * log_ratio(SEEN, 0.1)
    return np.asarray(smooth_counts * of_ripple + faint_counts * of_faint + of_fidelity)


def search(measurer: Measurer, weights: np.ndarray, unfiltered: np.ndarray, rounds: int) -> Constants:
    """Adam, on slopes that are measured on a few samples at a time. A sample is drawn as often as its weight says."""
    def named(values: np.ndarray) -> Constants:
        return dict(zip(RANGES, map(float, values)))

    values, steps, lowest, highest = np.array(list(RANGES.values())).T
    random, mean, square = np.random.default_rng(1), np.zeros(len(values)), np.zeros(len(values))
    for done in range(1, rounds + 1):
        batch = random.choice(len(weights), BATCH, replace=False, p=weights / weights.sum())
        nudges = random.choice([-0.3, 0.3], len(values))
        trials = [values, *(values + np.diag(steps * nudges))]
        losses = loss(measurer.measure(batch, map(named, trials)), unfiltered[batch, None]).mean(0)
        slope = (losses[1:] - losses[0]) / nudges
        mean, square = 0.8 * mean + 0.2 * slope, 0.95 * square + 0.05 * slope ** 2
        direction = mean / (1 - 0.8 ** done) / (np.sqrt(square / (1 - 0.95 ** done)) + 3e-4)
        values = np.clip(values - 0.3 * (1 - done / (rounds + 1)) * steps * direction, lowest, highest)
        if done % 20 == 0:
            print(f"Round {done} of {rounds}", file=sys.stderr)
    return named(values.round(3))
