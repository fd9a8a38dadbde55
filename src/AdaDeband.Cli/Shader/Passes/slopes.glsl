//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_TILES
//!SAVE ADA_SLOPES
//!WIDTH HOOKED.w 64 / 1 +
//!HEIGHT HOOKED.h 64 / 1 + PLANES *
// How the ground runs through the wide window around each tile, as in TileWindows.cs.
#include "slope.glsl"

vec4 hook() {
    Picture picture = findPicture();
    if (!isWithin(ownPlace(), picture.tiles)) return vec4(0.0);

    ivec2 first = max(ownPlace() - WIDE_RADIUS, 0), last = min(ownPlace() + WIDE_RADIUS, picture.tiles - 1);
    vec4 rises = vec4(0.0), cliffs = rises;
    float level = 0.0;
    for (int y = first.y; y <= last.y; y++) {
        for (int x = first.x; x <= last.x; x++) {
            rises += SUMS(ivec2(x, y), RISES, MOST_RISES);
            cliffs += SUMS(ivec2(x, y), CLIFFS, MOST_CLIFFS);
            level += SUMS(ivec2(x, y), COUNTS, MOST_COUNTS).z;
        }
    }
    vec2 cells = vec2(cellsBetween(first, last, picture)), climbs = abs(rises.xy) / cells.yx;
    float oneWay = cliffs.w == 0.0 ? -1.0 : (abs(cliffs.x) + abs(cliffs.y)) / (cliffs.z + 1.0 / 128.0);
    float rise = max(climbs.x, climbs.y), count = cells.x * cells.y, onCodes = max(rises.z, rises.w) / (CHANCE_DISTANCE * count);
    float luck = (level + LUCK_OF_GRAIN * sqrt(count)) / count + LUCK_OF_RAMP / (rise + TRACE);
    return texelOfShares(vec4(rise, oneWay, onCodes, onCodes - luck) / MOST_OF_SLOPE);
}
