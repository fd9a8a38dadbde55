//!BIND HOOKED
//!BIND ADA_LINES
//!BIND ADA_SIDES
//!SAVE ADA_BARS
//!WIDTH 2
//!HEIGHT 1
// The thickness of the left, top, right and bottom bar, as BlackBars.cs and UnevenBars.cs pair them, and then the plane's size.
#include "side.glsl"

// Of two opposite sides, from what each has found.
ivec2 barsOf(int first) {
    Found start = foundOf(texelFetch(ADA_SIDES_raw, ivec2(first, 0), 0));
    Found end = foundOf(texelFetch(ADA_SIDES_raw, ivec2(first + 2, 0), 0));
    ivec2 bars = ivec2(start.even, end.even);
    Side thinner = sideOf(bars.x > bars.y ? first + 2 : first), thicker = sideOf(bars.x > bars.y ? first : first + 2);
    int thickest = max(bars.x, bars.y), black = lineAt(thicker, 0).y;
    if (bars.x + bars.y >= thinner.count) return ivec2(0);

    // Subtitles may cut one bar short.
    ivec3 values = ivec3(lineAt(thinner, 0).y, lineAt(thinner, thickest - 1).y, lineAt(thinner, thickest).y);
    if (2 * thickest < thinner.count && equal(values, ivec3(black)) == bvec3(true, true, false)) bars = ivec2(thickest);

    if (thinner.count < 8 * RINGING || start.dark == 0 || end.dark == 0) return bars;
    ivec2 fromStart = ivec2(start.edge, start.mirrored > 0 ? start.mirrored : end.dark >= start.edge ? start.edge : 0);
    ivec2 fromEnd = ivec2(end.mirrored > 0 ? end.mirrored : start.dark >= end.edge ? end.edge : 0, end.edge);
    return max(bars, fromStart.x * fromStart.y > 0 ? fromStart : fromEnd * min(fromEnd.x * fromEnd.y, 1));
}

vec4 hook() { return gl_FragCoord.x > 1.0 ? texelOf(planeSize()) : vec4(barsOf(0), barsOf(1)).xzyw / 2048.0; }
