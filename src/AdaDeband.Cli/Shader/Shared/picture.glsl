#include "plane.glsl"

// The part of the plane within the black bars. Cells and tiles are counted from its corner.
struct Picture { ivec2 corner, pixels, cells, tiles; };

Picture pictureWithin(ivec4 bars) {
    ivec2 pixels = max(planeSize() - bars.xy - bars.zw, 1), cells = pixels + 3 >> 2;
    return Picture(bars.xy, pixels, cells, (cells + TILE_SIDE - 1) / TILE_SIDE);
}

Picture findPicture() { return pictureWithin(ivec4(texelFetch(ADA_BARS_raw, ivec2(0), 0) * 2048.0 + 0.5)); }

bool isWithin(ivec2 place, ivec2 count) { return place == clamp(place, ivec2(0), count - 1); }
