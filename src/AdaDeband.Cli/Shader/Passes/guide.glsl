//!BIND HOOKED
//!BIND ADA_BARS
//!BIND ADA_CELLS
//!SAVE ADA_GUIDE
//!WIDTH HOOKED.w 4 / 1 +
//!HEIGHT HOOKED.h 4 / 1 +
// The luma under each cell of chroma, as in LumaGuide.cs. The bars and the cells are still those of luma.
#include "subsampling.glsl"

float lumaOfCell(ivec2 cell) { return field(wordsOf(texelFetch(ADA_CELLS_raw, cell, 0)).x, 0, 15); }

vec4 hook() {
    ivec4 bars = lumaBars();
    ivec2 halved = halvings(), last = max(lumaSize() - bars.xy - bars.zw - 1, 0) >> 2;
    ivec2 first = min(ivec2(gl_FragCoord.xy) << halved, last), end = min(first + (ivec2(1) << halved) - 1, last);
    float sum = lumaOfCell(first) + lumaOfCell(ivec2(end.x, first.y)) + lumaOfCell(ivec2(first.x, end.y)) + lumaOfCell(end);
    return texelOf(ivec2(asField(sum / 4.0, 0, 15), 0));
}
