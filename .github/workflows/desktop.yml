name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - name: Install and build
        run: npm ci
      - name: Fetch Electron's binary
        run: npx install-electron

      - name: Give Electron a display and its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          Xvfb :99 -screen 0 1600x1000x24 > /dev/null 2>&1 &
          echo DISPLAY=:99 >> "$GITHUB_ENV"
      - name: Test the Electron window
        # The test skips itself without a binary or a display, which here must count as a failure.
        run: |
          npx playwright test tests/electron/window.spec.ts --reporter=list,json
          node -e "const { expected, skipped } = require('./report.json').stats; process.exit(expected && !skipped ? 0 : 1)"
        env:
          PLAYWRIGHT_JSON_OUTPUT_NAME: report.json

      - name: Build the installers
        run: npm run installers -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - uses: actions/upload-artifact@v6
        with:
          name: tacet-${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
          if-no-files-found: error
          compression-level: 0
