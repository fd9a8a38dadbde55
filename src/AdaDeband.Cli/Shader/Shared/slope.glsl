#include "sums.glsl"

// Slope in TileLimits.cs, and whether the same window has no relief. That is stored as a negative oneWay.
struct Slope { float rise, oneWay, onWholeCodes, beyondLuck; bool isLevel; };

const vec4 MOST_OF_SLOPE = vec4(64.0, 1.0, 1.0, 1.0);

#define SLOPE_AT(tile) slopeOf(sharesOf(IN_PLANE(ADA_SLOPES_raw, tile, ownPlane())) * MOST_OF_SLOPE)

Slope slopeOf(vec4 values) { return Slope(values.x, max(values.y, 0.0), values.z, values.w, values.y < 0.0); }

// The first part of a row of tiles: its relief, its cliffs, those that go one way, and its coarse plateaus times their rise.
const vec4 MOST_OF_CLIMBS = vec4(MOST_CLIFFS.w, MOST_CLIFFS.z, MOST_CLIFFS.z, MOST_PLATEAUS.z * MOST_OF_SLOPE.x);
