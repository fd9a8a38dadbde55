//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_CELLS
//!BIND ADA_LIMITS
//!BIND ADA_GROUND
//!SAVE ADA_WEIGHTS
//!WIDTH HOOKED.w 4 / 1 +
//!HEIGHT HOOKED.h 4 / 1 + PLANES *
// Settles how far the pixels of each cell move, as CellWeights.cs does.
#include "picture.glsl"
#include "cell.glsl"
#include "limits.glsl"
#include "ground.glsl"
#include "weight.glsl"

float groundBeside(int x, int y) {
    vec2 means = GROUND_AT(ownPlace() + ivec2(x, y)).means;
    return ownPlane() == 0 ? means.x : means.y;
}

float bendOf(vec2 ends, float middle) {
    return min(min(ends.x, ends.y), middle) < 0.0 ? 0.0 : abs(ends.x + ends.y - 2.0 * middle);
}

float nearer(float mean, vec2 pair) { return abs(pair.y - mean) < abs(pair.x - mean) ? pair.y : pair.x; }

float speckledAround(Picture picture) {
    float count = 0.0;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            count += float(isSpeckled(CELL_AT(clamp(ownPlace() + ivec2(x, y), ivec2(0), picture.cells - 1), ownPlane())));
    return count;
}

vec4 hook() {
    Picture picture = findPicture();
    vec4 leftAlone = texelOfSettled(Settled(0.0, 0.0, 0.0, false, true));
    if (!isWithin(ownPlace(), picture.cells)) return leftAlone;
    float tolerance = reachAndSpreadOf(OF_TILE(ownPlace(), 1, ownPlane()), 0).x / 2.0;
    if (tolerance == 0.0) return leftAlone;

    Cell cell = CELL_AT(ownPlace(), ownPlane());
    Limits limits = limitsOf(OF_TILE(ownPlace(), 0, ownPlane()));
    vec2 across = vec2(groundBeside(-1, 0), groundBeside(1, 0)), down = vec2(groundBeside(0, -1), groundBeside(0, 1));
    float middle = groundBeside(0, 0);
    float mean = middle >= 0.0 ? middle : nearer(cell.mean, vec2(nearer(cell.mean, across), nearer(cell.mean, down)));
    if (mean < 0.0) return leftAlone;
    if (!limits.isFullRange) mean = clamp(mean, min(cell.mean, BLACK), max(cell.mean, WHITE));

    // No count of votes reaches nine in a tile without grain.
    float move = mean - cell.mean;
    if (limits.votes < 9.0 && speckledAround(picture) > limits.votes) {
        float shift = abs(move) > MOST_SHIFT ? 0.0 : move * limits.shift;
        return limits.shift > 0.0 ? texelOfSettled(Settled(mean, 1.0 / 255.0, shift, true, false)) : leftAlone;
    }

    float bend = bendOf(across, middle) + bendOf(down, middle) + max(cell.turns - TURNS_OF_BANDS, 0.0) * BEND_OF_TURNS / 16.0;
    float weight = WEIGHT - min(bend, MOST_BEND) * min(WEIGHT_PER_BEND / tolerance, 16.0);
    bool isTexture = isTextured(cell, limits.edge);
    if (isTexture) weight = min(weight, WEIGHT_OF_TEXTURE - cell.steps * (1.25 / 16.0));
    return texelOfSettled(Settled(mean, weight, 0.0, !isTexture && (cell.steps > 0.0 || abs(move) > LEAST_MOVE), false));
}
