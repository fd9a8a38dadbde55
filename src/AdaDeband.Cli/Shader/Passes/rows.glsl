//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_TILES
//!BIND ADA_SLOPES
//!SAVE ADA_ROWS
//!WIDTH 4
//!HEIGHT HOOKED.h 64 / 1 + PLANES *
// The means over each row of tiles, on the way to those of the plane: the climbs, and then the last three parts.
#include "slope.glsl"

vec4 climbsOf(ivec2 tile) {
    Slope slope = SLOPE_AT(tile);
    vec4 cliffs = SUMS(tile, CLIFFS, MOST_CLIFFS), plateaus = SUMS(tile, PLATEAUS, MOST_PLATEAUS);
    return vec4(cliffs.wz, cliffs.z * slope.oneWay, plateaus.z * slope.rise) / MOST_OF_CLIMBS;
}

vec4 hook() {
    Picture picture = findPicture();
    int part = ownPlace().x + 1;
    vec4 sums = vec4(0.0);
    for (ivec2 tile = ivec2(0, ownPlace().y); isWithin(tile, picture.tiles); tile.x++)
        sums += part < PLATEAUS ? climbsOf(tile) : SUMS(tile, part, 1.0);

    // None is negative, so each root may have all the digits of its channel.
    return sqrt(max(sums, 0.0) / (CELLS_OF_TILE * float(picture.tiles.x)));
}
