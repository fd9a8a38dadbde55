// A saved texture may hold half floats, or 16-bit fractions. Whole 2048ths survive both, so a texel is two words of 22 bits.
ivec2 wordsOf(vec4 texel) {
    ivec4 halves = ivec4(texel * 2048.0 + 0.5);
    return halves.xz << 11 | halves.yw;
}

vec4 texelOf(ivec2 words) { return vec4(ivec4(words >> 11, words & 2047).xzyw) / 2048.0; }

// So many bits of a word, from the lowest of them on.
float field(int word, int lowest, int bits) { return float(word >> lowest & (1 << bits) - 1); }

int asField(float value, int lowest, int bits) { return clamp(int(value + 0.5), 0, (1 << bits) - 1) << lowest; }
