# shellcheck shell=bash
# Sourced by the scripts that ship the shaders.

# write_shaders FOLDER COMMAND...: the default shader and the lighter one, as a built adadeband writes them.
write_shaders() {
    mkdir -p "$1"
    "${@:2}" shader >"$1/adadeband.glsl"
    "${@:2}" shader --planes y >"$1/adadeband-luma.glsl"
}
