#include "words.glsl"
#include "planes.glsl"

// What TileMap.cs holds of a tile, in codes. It takes three texels: this, and then the reach of each smoothing pass.
struct Limits { float edge, shift, votes, strength; bool isFullRange; };

vec4 texelOfLimits(Limits limits) {
    return texelOf(ivec2(
        asField(floor(limits.edge * 16.0), 0, 8) | asField(limits.shift * 2047.0, 8, 11),
        asField(floor(limits.votes), 0, 4) | asField(limits.strength * 256.0, 4, 11) | int(limits.isFullRange) << 15));
}

#define OF_TILE(cell, part, plane) IN_PLANE(ADA_LIMITS_raw, (cell) / TILE_SIDE * ivec2(3, 1) + ivec2(part, 0), plane)

Limits limitsOf(vec4 texel) {
    ivec2 words = wordsOf(texel);
    return Limits(
        field(words.x, 0, 8) / 16.0, field(words.x, 8, 11) / 2047.0, field(words.y, 0, 4), field(words.y, 4, 11) / 256.0,
        words.y >> 15 != 0);
}

// Each of the other two has three passes' reach, and the spread. A tile without bands has no reach, and is passed over.
const float MOST_REACH = 16.0;

vec2 reachAndSpreadOf(vec4 texel, int level) {
    return floor(vec2(texel[level % 3], texel.w) * 2048.0 + 0.5) * (MOST_REACH / 2048.0);
}
