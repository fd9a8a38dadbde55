//!BIND HOOKED
//!SAVE ADA_LINES
//!WIDTH HOOKED.w HOOKED.h +
//!HEIGHT 1
// For each row and then each column: its mean distance from black, and its value if it is black and even.
#include "words.glsl"
#include "plane.glsl"

float lumaAt(ivec2 place) { return codesOf(pixelAt(place)).x; }

vec4 hook() {
    ivec2 size = planeSize();
    int line = int(gl_FragCoord.x);
    ivec2 start = line < size.y ? ivec2(0, line) : ivec2(line - size.y, 0);
    ivec2 span = line < size.y ? ivec2(size.x, 0) : ivec2(0, size.y);
    float black = min(lumaAt(ivec2(0)), lumaAt(size - 1)), first = lumaAt(start), sum = 0.0;
    if (min(black, first) > BRIGHTEST_BLACK) return texelOf(ivec2(1 << 21, 0));

    bool isEven = first <= BRIGHTEST_BLACK;
    for (int index = 0; index < SAMPLES; index++) {
        float value = lumaAt(start + (2 * index + 1) * span / (2 * SAMPLES));
        sum += abs(value - black);
        isEven = isEven && value == first;
    }
    float fromBlack = black > BRIGHTEST_BLACK ? 256.0 : sum / float(SAMPLES);
    return texelOf(ivec2(asField(fromBlack * 1024.0, 0, 22), isEven ? int(first * 16.0) + 1 : 0));
}
