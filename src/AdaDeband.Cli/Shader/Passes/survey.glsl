//!BIND HOOKED
//!BIND ADA_BARS
//!SAVE ADA_CELLS
//!WIDTH HOOKED.w 4 / 1 +
//!HEIGHT HOOKED.h 4 / 1 + PLANES *
// Reads the pixels into cells, as StripTally.cs does.
#include "picture.glsl"
#include "cell.glsl"

float valueAt(Picture picture, ivec2 place) {
    vec4 pixel = pixelAt(picture.corner + clamp(place, ivec2(0), picture.pixels - 1));
    return ownPlane() == 0 ? pixel.x : pixel.y;
}

vec4 fourFrom(Picture picture, ivec2 first) {
    return codesOf(vec4(
        valueAt(picture, first), valueAt(picture, first + ivec2(1, 0)),
        valueAt(picture, first + ivec2(2, 0)), valueAt(picture, first + ivec2(3, 0))));
}

// The step from each of four pixels to the next on its right.
vec4 stepsAcross(Picture picture, ivec2 first, vec4 four) {
    return vec4(four.yzw, codesOf(vec4(valueAt(picture, first + ivec2(4, 0)))).x) - four;
}

float total(vec4 four) { return dot(four, vec4(1.0)); }

vec4 hook() {
    Picture picture = findPicture();
    if (!isWithin(ownPlace(), picture.cells)) return vec4(0.0);

    ivec2 first = 4 * ownPlace();
    vec4 above = fourFrom(picture, first - ivec2(0, 1)), row = fourFrom(picture, first);
    vec4 across = stepsAcross(picture, first, row);
    vec4 sum = vec4(0.0), highest = sum, steps = sum, turns = sum, peaks = sum;
    for (int y = 1; y <= 4; y++) {
        vec4 below = fourFrom(picture, first + ivec2(0, y)), acrossBelow = stepsAcross(picture, first + ivec2(0, y), below);
        sum += row;
        highest = max(highest, max(abs(across), abs(below - row)));
        steps += min(abs(across), 1.0) + min(abs(below - row), 1.0);
        turns += min(abs(acrossBelow - across), 1.0);
        peaks += min(abs(row - clamp(row, min(above, below), max(above, below))), 1.0);
        above = row;
        row = below;
        across = acrossBelow;
    }
    highest.xy = max(highest.xy, highest.zw);
    return texelOfCell(Cell(total(sum) / 16.0, max(highest.x, highest.y), total(steps), total(turns), total(peaks)));
}
