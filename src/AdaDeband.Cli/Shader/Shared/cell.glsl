#include "words.glsl"
#include "planes.glsl"

// What Cells.cs holds of 4x4 pixels, in codes.
struct Cell { float mean, highest, steps, turns, peaks; };

// The least sum must not become 0, which stands for a flat cell.
vec4 texelOfCell(Cell cell) {
    return texelOf(ivec2(
        asField(cell.mean * 128.0, 0, 15) | asField(cell.turns * 8.0, 15, 7),
        asField(cell.highest * 16.0, 0, 8) | asField(cell.steps * 8.0, 8, 8) | asField(cell.peaks * 8.0, 16, 6)));
}

#define CELL_AT(place, plane) cellOf(IN_PLANE(ADA_CELLS_raw, place, plane))

Cell cellOf(vec4 texel) {
    ivec2 words = wordsOf(texel);
    return Cell(
        field(words.x, 0, 15) / 128.0, field(words.y, 0, 8) / 16.0, field(words.y, 8, 8) / 8.0,
        field(words.x, 15, 7) / 8.0, field(words.y, 16, 6) / 8.0);
}

bool isTextured(Cell cell, float edge) { return cell.highest + floor(cell.steps) / 16.0 > edge; }

bool isSpeckled(Cell cell) { return cell.peaks > MOST_PEAKS_OF_BANDS; }
