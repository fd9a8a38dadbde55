# shellcheck shell=bash
# Sourced by scripts that call dotnet: checks that the SDK is there, and quietens it.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

if ! dotnet --version >/dev/null 2>&1; then
    echo "The .NET 10 SDK is missing; install it from https://dot.net and put dotnet on the PATH." >&2
    exit 1
fi

# Whether this is Git Bash.
is_windows() {
    [[ $(uname -s) == MINGW* ]]
}

# A built program finds the runtime by itself only in the usual places.
DOTNET_ROOT=${DOTNET_ROOT:-$(dotnet --list-sdks | sed -n '$s|.*\[\(.*\)[/\\]sdk\].*|\1|p')}
export DOTNET_ROOT
