//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_CELLS
//!SAVE ADA_TILES
//!WIDTH HOOKED.w 64 / 1 + 5 *
//!HEIGHT HOOKED.h 64 / 1 + PLANES *
// Sums the cells of each tile, as ColumnRises.cs, ColumnCliffs.cs and ColumnSteps.cs do.
#include "sums.glsl"
#include "cell.glsl"

Cell nearest(Picture picture, int x, int y) { return CELL_AT(clamp(ivec2(x, y), ivec2(0), picture.cells - 1), ownPlane()); }

// libplacebo scales deep video so that white is 234.09, and a shader is not told. So whole codes are sought at both scales.
const vec2 SCALES = vec2(1.0, 257.0 / 256.0);

vec2 risesFrom(Cell own, Cell right, Cell below) {
    vec2 areLow = step(max(vec2(right.highest, below.highest), own.highest), vec2(HIGHEST_LOW));
    return clamp(vec2(right.mean, below.mean) - own.mean, -MOST_RISE, MOST_RISE) * areLow;
}

vec4 risesOf(Cell own, Cell right, Cell below, Cell diagonal) {
    vec2 areCoarse = vec2(greaterThan(max(vec2(right.highest, below.highest), own.highest), vec2(HIGHEST_FINE)));
    vec2 onWholeCodes = abs(fract(SCALES * (own.mean + right.mean + below.mean + diagonal.mean) / 4.0) - 0.5) - CHANCE_DISTANCE;
    return vec4(
        risesFrom(own, right, below) * max(areCoarse, float(isSpeckled(own))), onWholeCodes * step(own.highest, HIGHEST_LOW));
}

vec4 risesAlong(Picture picture, int first, int end, int y) {
    vec4 sums = vec4(0.0);
    Cell own = nearest(picture, first, y), below = nearest(picture, first, y + 1);
    for (int x = first + 1; x <= end; x++) {
        Cell right = nearest(picture, x, y), diagonal = nearest(picture, x, y + 1);
        sums += risesOf(own, right, below, diagonal);
        own = right;
        below = diagonal;
    }
    return sums / MOST_RISES;
}

float cliffBetween(Cell from, Cell to) {
    float rise = to.mean - from.mean, roughness = max(max(from.steps, from.highest), max(to.steps, to.highest));
    return roughness <= MOST_STEPS_OF_LEVEL && abs(rise) <= HIGHEST_CLIFF ? rise - clamp(rise, -1.0, 1.0) : 0.0;
}

vec4 cliffsAlong(Picture picture, int first, int end, int y) {
    vec4 sums = vec4(0.0);
    Cell left = nearest(picture, first - 1, y), own = nearest(picture, first, y);
    for (int x = first; x < end; x++) {
        Cell right = nearest(picture, x + 1, y), below = nearest(picture, x, y + 1);
        vec2 cliffs = vec2(cliffBetween(left, right), cliffBetween(nearest(picture, x, y - 1), below));
        vec2 rises = abs(risesFrom(own, right, below));
        sums += vec4(cliffs, abs(cliffs.x) + abs(cliffs.y), min(rises.x + rises.y, MOST_CODES));
        left = own;
        own = right;
    }
    return sums / MOST_CLIFFS;
}

vec4 ownShares(Cell cell, int part) {
    float low = step(cell.highest, HIGHEST_LOW), calm = step(cell.highest, HIGHEST_CALM);
    float plateau = cell.highest > 0.0 && cell.peaks == 0.0 ? max(MOST_STEPS - floor(cell.steps), 0.0) * low : 0.0;
    vec2 plateaus = plateau * vec2(1.0, cell.highest);
    float beyond = float(cell.mean < BLACK - 0.5 || cell.mean > WHITE + 0.5);
    return part == PLATEAUS ? (cell.highest > HIGHEST_FINE ? vec4(0.0, 0.0, plateaus) : vec4(plateaus, 0.0, 0.0)) / MOST_PLATEAUS
        : part == COUNTS ? vec4(low, calm, float(cell.highest == 0.0), low * float(isSpeckled(cell)))
        : vec4(calm * cell.steps, calm * cell.turns, low * min(cell.peaks, MOST_CODES), beyond) / MOST_OF_STEPS;
}

vec4 hook() {
    Picture picture = findPicture();
    int part = ownPlace().x / columnsOfPart();
    ivec2 first = (ownPlace() - ivec2(part * columnsOfPart(), 0)) * TILE_SIDE, end = min(first + TILE_SIDE, picture.cells);
    vec4 shares = vec4(0.0);
    if (part == RISES) {
        for (int y = first.y; y < end.y; y++) shares += risesAlong(picture, first.x, end.x, y);
    } else if (part == CLIFFS) {
        for (int y = first.y; y < end.y; y++) shares += cliffsAlong(picture, first.x, end.x, y);
    } else if (part <= STEPS) {
        for (int y = first.y; y < end.y; y++)
            for (int x = first.x; x < end.x; x++) shares += ownShares(CELL_AT(ivec2(x, y), ownPlane()), part);
    }
    return texelOfShares(shares / CELLS_OF_TILE);
}
