//!BIND ADA_LIMITS
//!BIND ADA_GROUND
//!SAVE ADA_GROUND
//!WIDTH ADA_GROUND.w
//!HEIGHT ADA_GROUND.h
// One pass of SmoothingPass.cs, which gives the reasons.
#include "limits.glsl"
#include "ground.glsl"

// The part of the bend along one axis that counts, and the ground between the two ends if they agree.
void lookAlong(ivec2 axis, Ground own, vec2 reach, vec2 spread, inout vec2 counted, inout vec2 between) {
    ivec2 place = ivec2(gl_FragCoord.xy), away = DISTANCE * axis;
    Ground before = GROUND_AT(place - away), after = GROUND_AT(place + away);
    if (PLANES > 1 && abs(before.luma + after.luma - 2.0 * own.luma) > LOWEST_EDGE_OF_LUMA) before.means = vec2(UNKNOWN);
    vec2 bend = before.means + after.means - 2.0 * own.means;
    if (KEEPS_CURVE) {
        vec2 rest = bend - (GROUND_AT(place - 2 * away).means + GROUND_AT(place + 2 * away).means - 2.0 * own.means) / 4.0;
        bend = mix(bend, rest, lessThan(abs(rest), abs(bend)));
    }
    vec2 most = max(reach - abs(bend), 0.0);
    counted += clamp(bend, -most, most);
    vec2 agree = step(0.0, min(before.means, after.means)) * step(abs(before.means - after.means), spread);
    between = mix(between, (before.means + after.means) / 2.0, bvec2(agree));
}

vec4 hook() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    vec4 texel = texelFetch(ADA_GROUND_raw, place, 0);
    ivec2 cell = min(place, ivec2(ADA_GROUND_size) - 2);
    vec2 reach = vec2(0.0), spread = reach;
    for (int plane = 0; plane < PLANES; plane++) {
        vec2 both = reachAndSpreadOf(OF_TILE(cell, 1 + LEVEL / 3, plane), LEVEL);
        reach[plane] = both.x;
        spread[plane] = both.y;
    }
    if (reach == vec2(0.0)) return texel;

    Ground own = groundOf(texel);
    vec2 counted = vec2(0.0), between = vec2(UNKNOWN);
    lookAlong(ivec2(0, 1), own, reach, spread, counted, between);
    lookAlong(ivec2(1, 0), own, reach, spread, counted, between);
    own.means = mix(own.means + SMOOTHING_GAIN * counted, between, lessThan(own.means, vec2(0.0)));
    return texelOfGround(own);
}
