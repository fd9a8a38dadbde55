# shellcheck shell=bash
# Sourced by scripts that compile or check C.

c_flags=(-std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Wshadow -Werror)

# compile_library OUTPUT ARGUMENT...: what holds the .NET runtime cannot be unloaded.
compile_library() {
    mkdir -p "$(dirname "$1")"
    "${CC:-gcc}" "${c_flags[@]}" -shared -fPIC -pthread -s -Wl,-z,nodelete -Wl,-z,defs -o "$@" -ldl
}
