#include "sums.glsl"

// Slope in TileLimits.cs, and the relief in the same window.
struct Slope { float rise, oneWay, onWholeCodes, relief; };

const vec4 MOST_OF_SLOPE = vec4(64.0, 1.0, 1.0, 64.0);

#define SLOPE_AT(tile) slopeOf(sharesOf(IN_PLANE(ADA_SLOPES_raw, tile, ownPlane())) * MOST_OF_SLOPE)

Slope slopeOf(vec4 values) { return Slope(values.x, values.y, values.z, values.w); }

// The first part of a row of tiles: its relief, its cliffs, those that go one way, and its coarse plateaus times their rise.
const vec4 MOST_OF_CLIMBS = vec4(MOST_CLIFFS.w, MOST_CLIFFS.z, MOST_CLIFFS.z, MOST_PLATEAUS.z * MOST_OF_SLOPE.x);
