//!BIND HOOKED
//!BIND ADA_LINES
//!SAVE ADA_SIDES
//!WIDTH 4
//!HEIGHT 1
// Looks for a bar from each side. As part of the next pass, this takes Mesa a minute to compile.
#include "side.glsl"

float fromBlack(Side side, int depth) { return float(lineAt(side, depth).x) / 1024.0; }

// The first line of the picture, if the distance from black at least doubles there, soon after a line.
int edgeNear(Side side, int depth) {
    int edge = 0;
    float steepest = LEAST_EDGE_OF_BAR, before = fromBlack(side, depth - 1);
    for (int next = depth; next <= min(depth + RINGING, side.count - 1); next++) {
        float now = fromBlack(side, next);
        if (now - before >= max(steepest, before)) { edge = next; steepest = now - before; }
        before = now;
    }
    return edge;
}

vec4 hook() {
    int number = int(gl_FragCoord.x);
    Side side = sideOf(number);
    int black = lineAt(side, 0).y, even = 0;
    while (black > 0 && even < side.count && lineAt(side, even).y == black) even++;
    int dark = min(even, side.count / 3);
    while (dark < side.count / 3 && fromBlack(side, dark) <= NEARLY_BLACK) dark++;
    int edge = edgeNear(side, dark);
    return texelOfFound(Found(even, dark, edge, edgeNear(sideOf(number ^ 2), max(edge - RINGING / 2, 1))));
}
