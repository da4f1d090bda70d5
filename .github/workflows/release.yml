# A tag such as v1.2.3 gives a draft release with all of its files. docs/releasing.md has the steps.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17

      - name: Unpack Gradle, which its plugin is compiled against
        run: PATH=$PATH:$CONDA/bin bin/install-servers gradle

      - name: Run the tests that need no server
        run: bin/test --quick

      - name: Build the jars and the plain archives
        env:
          RELEASE_TAG: ${{ github.ref_name }}
          PUBLISHER_NAME: ${{ vars.PUBLISHER_NAME || github.repository_owner }}
          PUBLISHER_URL: ${{ github.server_url }}/${{ github.repository }}
          SIGNING_KEY: ${{ vars.SIGNING_KEY }}
          PRIVATE_KEY: ${{ secrets.SIGNING_PRIVATE_KEY }}
        run: |
          if [[ $SIGNING_KEY ]]; then gpg --batch --import <<<"$PRIVATE_KEY"; fi
          unset PRIVATE_KEY
          bin/release "$RUNNER_TEMP/files"

      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: ${{ runner.temp }}/files/schemadiff-*
          if-no-files-found: error

  # A runtime and its start-up cache can be made only on the system that they are for.
  bundle:
    needs: build
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - uses: actions/download-artifact@v5
        with:
          name: portable
          path: portable

      - name: Add a runtime
        run: bin/bundle-runtime "portable/schemadiff-${GITHUB_REF_NAME#v}.tar.gz" bundled

      - name: Run it without Java
        run: |
          mkdir "$RUNNER_TEMP/unpacked" "$RUNNER_TEMP/path"
          ln -s "$(command -v bash)" "$RUNNER_TEMP/path/bash"
          tar -xmzf bundled/*.tar.gz -C "$RUNNER_TEMP/unpacked" --strip-components=1
          cd "$RUNNER_TEMP/unpacked"
          env -i PATH="$RUNNER_TEMP/path" SCHEMADIFF_OPTS=-Xshare:on \
            bin/schemadiff --exit-zero migrations-samples/shop/v1.sql migrations-samples/shop/v2.sql | grep 'ALTER TABLE'

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: bundled/*
          if-no-files-found: error

  draft:
    needs: bundle
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true

      - name: Make a draft of the release, with checksums
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum schemadiff-* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes schemadiff-* SHA256SUMS
