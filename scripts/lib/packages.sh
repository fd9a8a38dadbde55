# shellcheck shell=bash
# Sourced by scripts that need packages from Debian or conda-forge.

# install_packages NAME...: installs those that are missing, through sudo unless this is root.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt-get, so see to it that it has the equivalents of: $*" >&2
        return
    fi

    local name missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    for name in "$@"; do
        [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$name" 2>/dev/null) == installed ]] || missing+=("$name")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing; as root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    "${apt[@]}" update >&2
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# What links the C library.
install_compiler() {
    install_packages gcc libc6-dev binutils
}

# install_from_conda NAME FILE PACKAGE...: into artifacts/NAME, unless its bin/FILE is there. It fails without micromamba.
install_from_conda() {
    [[ -x artifacts/$1/bin/$2 ]] && return
    command -v micromamba >/dev/null &&
        micromamba create --quiet --yes --prefix "$PWD/artifacts/$1" --override-channels --channel conda-forge "${@:3}" >&2
}

# The newest that has a layout table. It gets a Vulkan driver of its own age: Debian 12's lavapipe touches semaphores
# that this FFmpeg has freed, which crashes about one run in a hundred as it ends.
install_newest_ffmpeg() {
    local version
    version=$(printf '%s\n' native/layouts/ffmpeg-*.txt | sed 's/[^0-9]//g' | sort -n | tail -n 1)
    install_from_conda ffmpeg-newest ../share/vulkan/icd.d "ffmpeg=$version.*=gpl*" mesa-lavapipe
}

# Debian has no VapourSynth, and so no mpv that can use it.
install_vapoursynth() {
    install_from_conda vapoursynth mpv vapoursynth mpv pip
}

# The linter of JavaScript. Debian's ESLint is too old to parse the pages' scripts.
install_biome() {
    install_from_conda biome biome 'biome=2.4.*'
}
