# Tests every push and pull request, and publishes the default branch to GitHub Pages.
# Once, in the repository's settings: Pages, Source, "GitHub Actions".
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  PUBLISH: ${{ github.event_name != 'pull_request' && github.ref == 'refs/heads/main' }}

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # A fixed compiler, so that a new release's lints cannot stop a publication.
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt --target wasm32-unknown-unknown
          rustup default 1.95
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/aifv/tools
            ~/.cargo/registry
            target
          key: ${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/lib/setup.sh', '.github/workflows/pages.yml') }}
          restore-keys: ${{ runner.os }}-
      - run: .ci/run
      - run: scripts/build
        if: env.PUBLISH == 'true'
      - uses: actions/upload-pages-artifact@v4
        if: env.PUBLISH == 'true'
        with:
          path: dist
    outputs:
      publish: ${{ env.PUBLISH }}

  publish:
    needs: test
    if: needs.test.outputs.publish == 'true'
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
