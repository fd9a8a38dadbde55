// The sums of sums.glsl for each cell of some area.
struct Sums {
    float relief, cliffs, fine, fineHeight, coarse, coarseHeight, low, calm, level, speckled, steps, turns, peaks, beyond;
};

Sums sumsOf(float relief, float cliffs, vec4 plateaus, vec4 counts, vec4 steps) {
    return Sums(
        relief, cliffs, plateaus.x, plateaus.y, plateaus.z, plateaus.w, counts.x, counts.y, counts.z, counts.w,
        steps.x, steps.y, steps.z, steps.w);
}

float ramp(float value, float from, float to) { return clamp((value - from) / (to - from), 0.0, 1.0); }

// StrengthJudge.cs.
float judgedStrength(Sums whole) {
    float stepped = max(whole.low - whole.level, 0.0) + TRACE;
    float turns = 2.0 * (whole.turns + TRACE / 16.0) / (whole.steps + TRACE / 16.0) + LEAST_TURNS;
    float peaks = whole.peaks / stepped + LEAST_PEAKS, relief = (whole.relief + TRACE) / stepped;
    float gain = GAIN * pow(turns / (USUAL_TURNS + LEAST_TURNS), TURNS_POWER)
        * pow(peaks / (USUAL_PEAKS + LEAST_PEAKS), PEAKS_POWER) * pow(relief / USUAL_RELIEF, RELIEF_POWER);
    float trust = gain < 1.0 ? ramp(whole.calm, LOWERS_FROM, LOWERS_FULLY) : ramp(whole.calm, RAISES_FROM, RAISES_FULLY);
    return USUAL_STRENGTH * pow(min(gain, MOST_STRENGTH / USUAL_STRENGTH), trust * stepped / (stepped + FEW_STEPS));
}
