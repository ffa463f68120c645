name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  all:
    name: Every check, on Debian
    runs-on: ubuntu-latest
    # Ubuntu ships its browsers as snaps, so .ci/run gets them from Debian.
    container: golang:1.26-bookworm
    timeout-minutes: 60
    env:
      GOTOOLCHAIN: auto # the image may be older than go.mod asks
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and Go asks git for its revision.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  short:
    name: Short tests, on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: go test -short ./...
