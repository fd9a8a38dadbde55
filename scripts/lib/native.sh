# shellcheck shell=bash
# Sourced by scripts that compile or check C.

c_flags=(-std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Wshadow -Werror -Inative)

# compile_library OUTPUT ARGUMENT...: what holds the .NET runtime cannot be unloaded.
compile_library() {
    mkdir -p "$(dirname "$1")"
    "${CC:-gcc}" "${c_flags[@]}" -shared -fPIC -pthread -s -Wl,-z,nodelete -Wl,-z,defs -o "$@" -ldl
}

# mingw-w64 has this name on Windows too.
windows_gcc=x86_64-w64-mingw32-gcc

# compile_dll OUTPUT ARGUMENT...: it needs no DLL of the compiler's. What is exported is named, so visibility means nothing.
compile_dll() {
    "$windows_gcc" "${c_flags[@]}" -Wno-attributes -shared -static -s -o "$@"
}

# Prints the folder of VapourSynth's headers, if they are installed.
vapoursynth_headers() {
    local place folder
    for place in "$(pkg-config --variable=includedir vapoursynth 2>/dev/null)" "${CONDA_PREFIX:-}/include" \
        "$(dirname "$(command -v vspipe || true)")/../include" artifacts/vapoursynth/include /usr/local/include /usr/include \
        "$(python3 -c 'import vapoursynth; print(vapoursynth.get_include())' 2>/dev/null)"; do
        for folder in "$place" "$place/vapoursynth"; do
            [[ -f $folder/VapourSynth4.h ]] && echo "$folder" && return
        done
    done
    return 1
}

# gstreamer_flags --cflags|--libs: a word a line. Their headers' warnings are not ours.
gstreamer_flags() {
    pkg-config "$1" gstreamer-video-1.0 | xargs -n 1 | sed 's/^-I/-isystem/'
}
