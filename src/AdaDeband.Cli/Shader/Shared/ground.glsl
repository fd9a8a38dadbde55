#include "words.glsl"

// The ground of Ground.cs in each plane, and for chroma the luma under it, in codes.
struct Ground { vec2 means; float luma; };

// It is too far from any mean to be smoothed with.
const float UNKNOWN = -1e6;

// Both planes share a texel, which halves the fetches. Luma's 12 bits are split between its words.
vec4 texelOfGround(Ground ground) {
    ivec2 means = ivec2(clamp(ground.means * 128.0 + 1.5, 1.0, 65535.0) * step(-256.0, ground.means));
    int luma = asField(ground.luma * 16.0, 0, 12);
    return texelOf(means | ivec2(luma >> 6, luma & 63) << 16);
}

Ground groundOf(vec4 texel) {
    ivec2 words = wordsOf(texel);
    vec2 means = (vec2(words & 65535) - 1.0) / 128.0;
    return Ground(means + UNKNOWN * step(means, vec2(-0.001)), float(words.x >> 16 << 6 | words.y >> 16) / 16.0);
}

// The texture has a cell to spare after the plane, and that is unknown.
#define GROUND_AT(place) groundOf(texelFetch(ADA_GROUND_raw, clampToSpare(place, ivec2(ADA_GROUND_size) - 1), 0))

ivec2 clampToSpare(ivec2 place, ivec2 spare) { return min(place.x, place.y) < 0 ? spare : min(place, spare); }
