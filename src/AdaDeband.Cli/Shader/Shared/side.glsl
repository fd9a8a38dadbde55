#include "words.glsl"
#include "plane.glsl"

// The lines from one side of the plane inwards. The sides are numbered left, top, right, bottom.
struct Side { int first, inwards, count; };

// In lines from a side: those of one black value, the nearly black ones, the edge after them, and the edge that lies as far
// from the opposite side. An edge of 0 is none.
struct Found { int even, dark, edge, mirrored; };

Side sideOf(int number) {
    ivec2 size = planeSize(), lines = number % 2 == 0 ? size.yx : ivec2(0, size.y);
    return Side(lines.x + number / 2 * (lines.y - 1), 1 - number / 2 * 2, lines.y);
}

ivec2 lineAt(Side side, int depth) {
    return wordsOf(texelFetch(ADA_LINES_raw, ivec2(side.first + side.inwards * clamp(depth, 0, side.count - 1), 0), 0));
}

vec4 texelOfFound(Found found) { return min(vec4(found.even, found.dark, found.edge, found.mirrored), 2047.0) / 2048.0; }

Found foundOf(vec4 texel) {
    ivec4 lines = ivec4(texel * 2048.0 + 0.5);
    return Found(lines.x, lines.y, lines.z, lines.w);
}
