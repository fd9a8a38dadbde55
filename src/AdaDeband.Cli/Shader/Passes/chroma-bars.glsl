//!BIND HOOKED
//!BIND ADA_BARS
//!SAVE ADA_BARS
//!WIDTH 2
//!HEIGHT 1
// Chroma's bars replace those of luma. After them comes how many times it was halved.
#include "subsampling.glsl"

vec4 hook() { return gl_FragCoord.x > 1.0 ? texelOf(halvings()) : vec4(min(chromaBars(), 2047)) / 2048.0; }
