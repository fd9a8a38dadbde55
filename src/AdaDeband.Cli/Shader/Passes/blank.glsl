//!BIND HOOKED
// For a mask, this paints a plane that is not searched. Otherwise it changes nothing: a file must have a pass.
vec4 hook() { return SHOWS_MASK ? vec4(vec3(PLANES > 1 ? 128.0 : BLACK) / 255.0, 1.0) : HOOKED_tex(HOOKED_pos); }
