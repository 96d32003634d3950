# Builds the native library for Rodin's four platforms, packs them into one update site, tries the
# result on each platform, and drafts a release if a version was tagged.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  native:
    strategy:
      matrix:
        include:
          # The oldest runner, since the library needs the C library that it was linked against.
          - platform: linux-x86_64
            runner: ubuntu-22.04
            target: x86_64-unknown-linux-gnu
            library: libeb2jml.so
          # With the C runtime inside, since Rodin's users may not have Visual C++'s.
          - platform: windows-x86_64
            runner: windows-2022
            target: x86_64-pc-windows-msvc
            library: eb2jml.dll
            flags: -C target-feature=+crt-static
          - platform: macos-x86_64
            runner: macos-15
            target: x86_64-apple-darwin
            library: libeb2jml.dylib
          - platform: macos-aarch64
            runner: macos-15
            target: aarch64-apple-darwin
            library: libeb2jml.dylib
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --no-self-update --target ${{ matrix.target }}
      - run: cargo +stable build --locked --release --lib --target ${{ matrix.target }}
        env:
          RUSTFLAGS: ${{ matrix.flags }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/${{ matrix.target }}/release/${{ matrix.library }}
          if-no-files-found: error

  assemble:
    needs: native
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      # Each artifact becomes a folder with its platform's name.
      - uses: actions/download-artifact@v4
        with: { pattern: "*-*", path: natives }
      - run: cargo xtask dist --natives natives
      - uses: actions/upload-artifact@v4
        with: { name: dist, path: target/dist, if-no-files-found: error }

  try:
    needs: assemble
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-22.04, windows-2022, macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/download-artifact@v4
        with: { name: dist, path: built }
      - run: cargo xtask delivery jar --dist built

  draft:
    needs: try
    if: github.ref_type == 'tag'
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: dist, path: built }
      - run: gh release create "$GITHUB_REF_NAME" built/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
