# Lints and tests, then publishes the site to GitHub Pages on each push to main, or attaches the single file to a release.
name: Publish

on:
  push:
    branches: [main]
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    # The tests use Debian's browsers, and the download's limit is measured with this compiler.
    container:
      image: rust:1.95-bookworm
      options: --shm-size=2g
    timeout-minutes: 120
    env:
      HALFSTEP_CACHE: /opt/halfstep
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/cache@v4
        with:
          path: |
            /opt/halfstep
            /usr/local/cargo/registry
            target
          key: rust-1.95-${{ hashFiles('Cargo.lock', 'scripts/lib/tools.sh') }}
          restore-keys: rust-1.95-
      # Firefox refuses to run as root in a home folder that belongs to someone else.
      - run: HOME=/root .ci/run
      - run: HOME=/root scripts/build
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - uses: actions/upload-artifact@v4
        with:
          name: single-file
          path: dist/halfstep.html

  pages:
    if: github.event_name != 'release'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  release:
    if: github.event_name == 'release'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: single-file
      - run: gh release upload "$TAG" halfstep.html --clobber
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
          TAG: ${{ github.event.release.tag_name }}
