name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # The tests install Debian's FFmpeg and Chromium.
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install what the checkout and .NET need
        run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72 procps
      - uses: actions/checkout@v4
        with:
          # Versions come from the tags.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Install micromamba, which brings VapourSynth, mpv, the newest FFmpeg and Biome
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
          generate-run-shell: false
          post-cleanup: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  wine:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install what the checkout and .NET need
        run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72 procps
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Install micromamba, which brings VapourSynth's headers
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
          generate-run-shell: false
          post-cleanup: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/test-windows
      - name: Pass on Linux's frames, and the headers
        uses: actions/upload-artifact@v4
        with:
          name: for-windows
          path: |
            artifacts/windows/media
            artifacts/vapoursynth/include/vapoursynth
          retention-days: 1

  # The runner has Visual Studio's C++ tools, which link the filter, and mingw-w64, which compiles the C around it.
  windows:
    needs: wine
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v4
        with:
          name: for-windows
          path: artifacts
      - run: scripts/test-windows
      - name: Install the tool as a user would
        shell: cmd
        run: call scripts\install.cmd && "%USERPROFILE%\.dotnet\tools\adadeband" --version
      - uses: actions/upload-artifact@v4
        with:
          name: adadeband-win-x64
          path: |
            artifacts/packages/*-win-x64.zip
            artifacts/packages/*-win_amd64.whl
          if-no-files-found: error

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: brew install ffmpeg
      - run: dotnet build tests/AdaDeband.Cli.Tests --configuration Release --verbosity quiet
      - name: Run the command's tests that need nothing of Linux
        run: |
          classes=()
          for name in Argument AwkwardY4m BestCommand Completion Level Score Secrets Strength UncompressedOutput; do
            classes+=(-class "AdaDeband.Cli.Tests.${name}Tests")
          done
          dotnet artifacts/bin/AdaDeband.Cli.Tests/release/AdaDeband.Cli.Tests.dll "${classes[@]}"
