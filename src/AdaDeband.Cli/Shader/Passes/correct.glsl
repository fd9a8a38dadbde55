//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_LIMITS
//!BIND ADA_PATCHES
//!BIND ADA_NOISE
// Moves each pixel to the gradient as GradientRow.cs does, and adds the noise. The host does the rounding.
#include "picture.glsl"
#include "limits.glsl"
#include "patch.glsl"

// Noise that a host clips would lift black. So next to black and white, of either range, the result is rounded here.
float dithered(float source, float result, float threshold) {
    float end = result < 128.0 ? (result < BLACK / 2.0 ? 0.0 : BLACK) : (result > WHITE + 8.0 ? 255.0 : WHITE);
    // A host may scale 10 bits so that black is a little off its code.
    if (abs(source - end) < 0.1) end = source;
    float beyond = (result - end) / OUTPUT_CODE;
    if (abs(beyond) < 1.0) return abs(beyond) < 0.04 ? end : end + floor(beyond + threshold) * OUTPUT_CODE;
    float noise = max(min(threshold, 2.0 * threshold - NOISE_SPREAD), 2.0 * threshold - 1.0 + NOISE_SPREAD) - 0.5;
    return result + noise * OUTPUT_CODE;
}

// Some drivers cut a half float short instead of rounding it, which would darken the picture.
vec4 asHalfFloats(vec4 values) { return uintBitsToFloat(floatBitsToUint(values) + 0x1000u & 0xFFFFE000u); }

float corrected(float value, ivec2 place, int plane) {
    vec4 texel = IN_PLANE(ADA_PATCHES_raw, place + 2 >> 2, plane);
    if (texel.x == 0.0) return SHOWS_MASK ? BLACK / 255.0 : value;

    Patch own = patchOf(texel);
    float code = value * 255.0, gap = own.middle + dot(own.rise, vec2(place + 2 & 3) / 4.0 - 0.375) - code;
    float limit = 2.0 * (CUTOFF_PER_EDGE * own.edge - abs(gap));
    if (limit <= 0.0) return SHOWS_MASK ? BLACK / 255.0 : value;
    if (SHOWS_MASK) {
        float share = IS_AUTOMATIC ? limitsOf(OF_TILE(place >> 2, 0, plane)).strength / MAX_STRENGTH : 1.0;
        return mix(BLACK, WHITE, mix(DIMMEST_OF_MASK, 1.0, share)) / 255.0;
    }

    // Each plane takes another part of the noise, so that theirs do not add up.
    ivec2 inNoise = place + (plane + PLANES - 1) * ivec2(23, 41) & NOISE_SIDE - 1;
    float threshold = (texelFetch(ADA_NOISE, inNoise, 0).x * 255.0 + 0.5) / 256.0;
    return dithered(code, code + clamp(gap * own.weight, -limit, limit) + own.shift, threshold) / 255.0;
}

vec4 hook() {
    vec4 colour = HOOKED_tex(HOOKED_pos);
    Picture picture = findPicture();
    ivec2 place = ivec2(gl_FragCoord.xy) - picture.corner;
    if (isWithin(place, picture.pixels) && !(SHOWS_SPLIT && int(gl_FragCoord.x) < planeSize().x / 2)) {
        for (int plane = 0; plane < PLANES; plane++) colour[plane] = corrected(colour[plane], place, plane);
    } else if (SHOWS_MASK) {
        colour.x = BLACK / 255.0;
    }
    return asHalfFloats(colour);
}
