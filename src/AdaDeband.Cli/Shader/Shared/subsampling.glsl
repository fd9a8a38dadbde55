#include "words.glsl"
#include "picture.glsl"

// These read the bars of luma, which come with its size.
ivec2 lumaSize() { return wordsOf(texelFetch(ADA_BARS_raw, ivec2(1, 0), 0)); }

ivec4 lumaBars() { return ivec4(texelFetch(ADA_BARS_raw, ivec2(0), 0) * 2048.0 + 0.5); }

// How many times chroma was halved, across and down.
ivec2 halvings() {
    ivec2 luma = lumaSize(), chroma = planeSize();
    return ivec2(lessThan(chroma, luma)) + ivec2(lessThan(chroma, luma + 1 >> 1));
}

// The chroma that lies wholly or partly under them.
ivec4 chromaBars() {
    ivec4 bars = lumaBars();
    ivec2 halved = halvings(), end = planeSize() - (lumaSize() - bars.zw >> halved);
    return ivec4(bars.xy + (ivec2(1) << halved) - 1 >> halved, min(bars.zw, 1) * end);
}
