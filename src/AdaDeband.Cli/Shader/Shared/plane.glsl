// mpv's gpu output hands over a turned video's planes as they were coded, with a matrix. In libplacebo that does nothing.
ivec2 planeSize() { return ivec2(abs(HOOKED_rot * HOOKED_size) + 0.5); }

vec4 pixelAt(ivec2 place) {
    vec2 turned = HOOKED_rot * (vec2(place) + 0.5);
    return HOOKED_tex(turned * HOOKED_pt + step(turned, vec2(0.0)));
}

// In 8-bit codes. The rounding takes out a sampler's errors, so that equal samples are equal here.
vec4 codesOf(vec4 values) { return floor(values * (255.0 * 16.0) + 0.5) / 16.0; }
