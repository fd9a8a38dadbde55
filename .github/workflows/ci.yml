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
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
