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

newest_ffmpeg=$PWD/artifacts/ffmpeg-newest

# Installs the newest FFmpeg that has a layout table into $newest_ffmpeg. It fails without micromamba.
install_newest_ffmpeg() {
    [[ -x $newest_ffmpeg/bin/ffmpeg ]] && return
    local version
    version=$(printf '%s\n' native/layouts/ffmpeg-*.txt | sed 's/[^0-9]//g' | sort -n | tail -n 1)
    micromamba create --quiet --yes --prefix "$newest_ffmpeg" --override-channels --channel conda-forge \
        "ffmpeg=$version.*=gpl*" >&2
}
