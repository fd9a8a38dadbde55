#include "picture.glsl"
#include "planes.glsl"

// The sums of TileSums.cs, in codes, as five parts. Each constant is the most that one cell adds to its part.
const int RISES = 0, CLIFFS = 1, PLATEAUS = 2, COUNTS = 3, STEPS = 4;
const vec4 MOST_RISES = vec4(4.0, 4.0, 0.25, 0.25);                                 // across, down, on whole codes at two scales
const vec4 MOST_CLIFFS = vec4(vec3(1.0, 1.0, 2.0) * HIGHEST_CLIFF, MOST_CODES);     // across, down, their sizes, relief
const vec4 MOST_PLATEAUS = vec4(1.0, HIGHEST_FINE, 1.0, HIGHEST_LOW) * MOST_STEPS;  // fine, its height, coarse, its height
const vec4 MOST_COUNTS = vec4(1.0);                                                 // low, calm, flat, speckled
const vec4 MOST_OF_STEPS = vec4(32.0, 16.0, MOST_CODES, 1.0);                       // steps, turns, peaks, beyond limited range
const float CELLS_OF_TILE = float(TILE_SIDE * TILE_SIDE);

// Shares from -1 to 1 are stored as their roots, so that small ones keep some digits.
vec4 texelOfShares(vec4 shares) { return floor(1024.5 + 1024.0 * sign(shares) * sqrt(min(abs(shares), 1.0))) / 2048.0; }

vec4 sharesOf(vec4 texel) {
    vec4 roots = floor(texel * 2048.0 + 0.5) / 1024.0 - 1.0;
    return roots * abs(roots);
}

// The parts lie side by side, each as wide as the plane has tiles, so that neighbouring fragments do the same work.
int columnsOfPart() { return (planeSize().x + 4 * TILE_SIDE - 1) / (4 * TILE_SIDE); }

#define SUMS(tile, part, most) \
    (sharesOf(IN_PLANE(ADA_TILES_raw, (tile) + ivec2(part * columnsOfPart(), 0), ownPlane())) * most * CELLS_OF_TILE)

ivec2 cellsBetween(ivec2 firstTile, ivec2 lastTile, Picture picture) {
    return min((lastTile + 1) * TILE_SIDE, picture.cells) - firstTile * TILE_SIDE;
}
