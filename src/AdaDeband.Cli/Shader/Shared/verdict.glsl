#include "strength.glsl"
#include "slope.glsl"

// PlaneFindings, Surroundings and TileLimits in TileLimits.cs, which gives the reasons.
struct Findings { Sums sums; float strength, stairs, climbs; };
struct Surroundings { Sums sums; float twoWay, mostSpeckled; Slope slope; };
struct Verdict { float strength, edge, height, grain, shift, stepsPerCell, ofGrain; };

float coarseShare(float coarse, float fine, float busy) {
    return ramp(coarse / (coarse + fine + PLATEAUS_OF_TEXTURE * busy + TRACE), FEW_COARSE, FEW_COARSE + COARSE_RAMP);
}

float heightOf(float heights, float plateaus) { return (heights + 2.0 * TRACE) / (plateaus + TRACE); }

Verdict verdictOf(Surroundings tile, Findings plane) {
    Sums around = tile.sums, whole = plane.sums;
    float relief = (around.relief + TRACE) / (around.low + TRACE);
    float coarse = coarseShare(around.coarse, around.fine, 1.0 - around.calm);
    float coarseHeight = heightOf(around.coarseHeight, around.coarse);
    float edge = EDGE_PER_STRENGTH * HIGHEST_STRENGTH + LEAST_EDGE, strength = plane.strength;
    if (IS_AUTOMATIC) {
        float panel = ramp(around.level / (around.calm + TRACE), LEVEL_FROM, LEVEL_FULLY) * (1.0 - plane.climbs)
            * ramp(tile.twoWay / (around.relief + LEAST_RELIEF), DRAWN_FROM, DRAWN_FULLY);
        float pooled = around.coarse + 2.0 * whole.coarse;
        coarse = min(coarse, coarseShare(pooled, around.fine + 2.0 * whole.fine, 3.0 - around.calm - 2.0 * whole.calm));
        coarseHeight = min(coarseHeight, heightOf(around.coarseHeight + 2.0 * whole.coarseHeight, pooled));
        float ofStairs = EDGE_PER_STEP * (coarseHeight - 1.0) * coarse * plane.stairs;
        float blocks = relief + CLIFFS_OF_BLOCKS * max(tile.twoWay, 0.0);
        float ofBlocks = max(EDGE_OF_BLOCKS * sqrt(strength) - USUAL_EDGE, 0.0)
            * ramp(blocks, RELIEF_OF_BLOCKS, BLOCKS_FULLY * RELIEF_OF_BLOCKS);
        edge = min(mix(USUAL_EDGE + max(ofStairs, ofBlocks), LEAST_EDGE, panel), edge);
        strength = min(max(strength, ofStairs / 2.0), HIGHEST_STRENGTH);
    }

    float grain = ramp(tile.mostSpeckled, GRAIN_FROM, GRAIN_FULLY);
    float wide = ramp(tile.slope.onWholeCodes, ON_CODES_FROM, ON_CODES_FULLY) * ramp(tile.slope.rise, RISE_FROM, RISE_FULLY);
    float narrow = ramp(tile.slope.beyondLuck, 0.0, NARROW_FULLY)
        * ramp(around.speckled / (around.low + TRACE), GRAIN_FROM, GRAIN_FULLY);
    float allowed = min(HIGHEST_STRENGTH, 1.0), shift = max(wide, narrow) * allowed;
    float dithered = SPECKLE_DITHERS * around.speckled * (1.0 - shift) + TRACE;
    float fineHeight = (around.fineHeight + dithered / 4.0) / (around.fine + dithered);
    float height = min(mix(fineHeight, coarseHeight, coarse * ramp(edge - coarseHeight, 0.0, CLEAR_OF_EDGE)), edge);
    edge = max(edge, GRAIN_EDGE * shift * grain * min(HIGHEST_STRENGTH / 2.0, 1.0));
    float ofGrain = max(GRAIN_TOLERANCE * wide, NARROW_TOLERANCE * narrow) * allowed * grain;
    return Verdict(strength, edge, height, grain, shift, relief / height, ofGrain);
}

vec3 tolerances(Verdict tile, float strength, vec3 distances, vec3 ofCodec) {
    vec3 steps = ROUNDING_FALL * distances * tile.stepsPerCell, ofRounding = ROUNDING * tile.height / (1.0 + steps * steps);
    return max(max(ofRounding, tile.ofGrain), min(ofRounding + strength * ofCodec, MOST_OF_EDGE * tile.edge));
}
