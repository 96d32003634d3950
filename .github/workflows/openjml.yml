# Runs the suites that need OpenJML on its newest release, which is the one that users download.
name: OpenJML

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  newest:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - name: Install the newest release
        working-directory: ${{ runner.temp }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release download --repo OpenJML/OpenJML --pattern 'openjml-ubuntu-*.zip'
          archive=$(find . -maxdepth 1 -name 'openjml-ubuntu-*.zip' ! -name '*arm*' | sort | tail -n 1)
          unzip -q "$archive" -d openjml
          # The suites give the key of 2024's dialect, which users of this release leave out.
          mkdir bin
          cat > bin/openjml <<END
          #!/bin/bash
          exec "$PWD/openjml/openjml" "\${@/OPENJML2024/LATER}"
          END
          chmod +x bin/openjml
          ln -s "$PWD/openjml/openjml-java" bin/
          echo "$PWD/bin" >> "$GITHUB_PATH"
          bin/openjml --version | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Run the suites
        env:
          EB2JML_SKIP_LOG: ${{ runner.temp }}/skipped
        run: |
          touch "$EB2JML_SKIP_LOG"
          cargo +stable test --locked --no-fail-fast \
            --test examples --test rules --test soundness --test implementation --test cli
          if grep -w openjml "$EB2JML_SKIP_LOG"; then exit 1; fi
