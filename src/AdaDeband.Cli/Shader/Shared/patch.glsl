#include "words.glsl"

// The 4x4 pixels between the centres of four cells: the gradient at their middle, its rise over one cell, how far they move
// to it, and what is added to grain. It all fits one texel, so that a pixel needs one fetch. A texel of 0 is not banded.
struct Patch { float middle; vec2 rise; float weight, shift, edge; };

const float MOST_RISE_OF_PATCH = 11.0;

// Grain does not move to the gradient, so a shift takes the place of the rise.
vec4 texelOfPatch(Patch own) {
    bool shifts = own.shift != 0.0;
    vec2 roots = 64.0 + 63.0 * sign(own.rise) * sqrt(abs(own.rise) / MOST_RISE_OF_PATCH);
    int either = shifts ? asField(own.shift * 512.0 + 8192.0, 0, 14) : asField(roots.x, 0, 7) | asField(roots.y, 7, 7);
    return texelOf(ivec2(
        asField(own.middle * 128.0, 0, 15) | asField(1.0 + own.weight * 62.0, 15, 6) | int(shifts) << 21,
        either | asField(own.edge * 16.0, 14, 8)));
}

Patch patchOf(vec4 texel) {
    ivec2 words = wordsOf(texel);
    float shifts = float(words.x >> 21);
    vec2 roots = vec2(field(words.y, 0, 7), field(words.y, 7, 7)) - 64.0;
    return Patch(
        field(words.x, 0, 15) / 128.0, roots * abs(roots) * (MOST_RISE_OF_PATCH / 63.0 / 63.0) * (1.0 - shifts),
        (field(words.x, 15, 6) - 1.0) / 62.0, (field(words.y, 0, 14) / 512.0 - 16.0) * shifts, field(words.y, 14, 8) / 16.0);
}
