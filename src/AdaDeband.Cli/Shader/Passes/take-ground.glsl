//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_CELLS
//!BIND ADA_LIMITS
//!BIND ADA_GUIDE
//!SAVE ADA_GROUND
//!WIDTH HOOKED.w 4 / 2 +
//!HEIGHT HOOKED.h 4 / 2 +
// Leaves the texture out of the cells' means, as Ground.cs does.
#include "picture.glsl"
#include "cell.glsl"
#include "limits.glsl"
#include "ground.glsl"

vec4 hook() {
    ivec2 place = ivec2(gl_FragCoord.xy);
    Ground ground = Ground(vec2(UNKNOWN), 0.0);
    if (!isWithin(place, findPicture().cells)) return texelOfGround(ground);

    for (int plane = 0; plane < PLANES; plane++) {
        Cell cell = CELL_AT(place, plane);
        if (!isTextured(cell, limitsOf(OF_TILE(place, 0, plane)).edge)) ground.means[plane] = cell.mean;
    }
#if PLANES > 1
    ground.luma = float(wordsOf(texelFetch(ADA_GUIDE_raw, place, 0)).x) / 128.0;
#endif
    return texelOfGround(ground);
}
