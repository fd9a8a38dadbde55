#include "words.glsl"

// What CellWeights.cs settles for a cell. The weight is from 0 to 1.
struct Settled { float mean, weight, shift; bool isUneven, isLeftAlone; };

vec4 texelOfSettled(Settled cell) {
    return texelOf(ivec2(
        asField(cell.mean * 128.0, 0, 15) | int(cell.isUneven) << 15 | int(cell.isLeftAlone) << 16,
        asField(cell.weight * 255.0, 0, 8) | asField(cell.shift * 128.0 + 1024.0, 8, 11)));
}

Settled settledOf(vec4 texel) {
    ivec2 words = wordsOf(texel);
    return Settled(
        field(words.x, 0, 15) / 128.0, field(words.y, 0, 8) / 255.0, field(words.y, 8, 11) / 128.0 - 8.0,
        (words.x >> 15 & 1) != 0, words.x >> 16 != 0);
}
