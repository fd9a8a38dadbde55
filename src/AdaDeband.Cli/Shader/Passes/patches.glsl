//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_LIMITS
//!BIND ADA_GUIDE
//!BIND ADA_WEIGHTS
//!SAVE ADA_PATCHES
//!WIDTH HOOKED.w 4 / 2 +
//!HEIGHT HOOKED.h 4 / 2 + PLANES *
// Joins each four cells into a patch, as Enlarger.cs does.
#include "picture.glsl"
#include "limits.glsl"
#include "weight.glsl"
#include "patch.glsl"

Settled settledAt(int x, int y) { return settledOf(IN_PLANE(ADA_WEIGHTS_raw, ivec2(x, y), ownPlane())); }

float rangeOf(vec4 four) {
    vec2 highest = max(four.xy, four.zw), lowest = min(four.xy, four.zw);
    return max(highest.x, highest.y) - min(lowest.x, lowest.y);
}

#if PLANES > 1
float lumaAt(int x, int y) { return float(wordsOf(texelFetch(ADA_GUIDE_raw, ivec2(x, y), 0)).x) / 128.0; }
#endif

vec4 hook() {
    Picture picture = findPicture();
    ivec2 place = ownPlace();
    if (!isWithin(place, picture.cells + 1)) return vec4(0.0);

    // A patch at the border carries on the slope inside it, so that a ramp stays straight, but has only its own cells' weights.
    ivec2 last = min(max(place, 1), picture.cells - 1), first = max(last - 1, 0);
    Settled a = settledAt(first.x, first.y), b = settledAt(last.x, first.y);
    Settled c = settledAt(first.x, last.y), d = settledAt(last.x, last.y);
    vec4 means = vec4(a.mean, b.mean, c.mean, d.mean);
    if (place.x == 0) { b = a; d = c; } else if (place.x == picture.cells.x) { a = b; c = d; }
    if (place.y == 0) { c = a; d = b; } else if (place.y == picture.cells.y) { a = c; b = d; }
    float weight = (a.weight + b.weight + c.weight + d.weight) / 4.0, range = rangeOf(means);
    if (a.isLeftAlone || b.isLeftAlone || c.isLeftAlone || d.isLeftAlone || weight == 0.0) return vec4(0.0);
    if (!(a.isUneven || b.isUneven || c.isUneven || d.isUneven) && range < LEAST_RISE) return vec4(0.0);

    float edge = limitsOf(OF_TILE(last, 0, ownPlane())).edge;
    if (range > edge * MOST_RISE_PER_EDGE) return vec4(0.0);
#if PLANES > 1
    vec4 luma = vec4(lumaAt(first.x, first.y), lumaAt(last.x, first.y), lumaAt(first.x, last.y), lumaAt(last.x, last.y));
    if (rangeOf(luma) > LOWEST_EDGE_OF_LUMA) return vec4(0.0);
#endif
    vec2 rise = (means.yz - means.x + means.w - means.zy) / 2.0;
    float middle = dot(means, vec4(0.25)) + dot(rise, vec2(place - last));
    return texelOfPatch(Patch(middle, rise, weight, (a.shift + b.shift + c.shift + d.shift) / 4.0, edge));
}
