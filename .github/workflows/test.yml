name: Test
on: [push, pull_request]
permissions:
  contents: read
env:
  ELECTRON_NO_FALLBACK: '1'

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 24, cache: npm }
      - name: Prepare Linux, where only root can do it
        if: runner.os == 'Linux'
        run: |
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          sudo apt-get update && sudo apt-get install -y xdotool # sample
          sudo apt-get install -y --no-install-recommends wine wine64 binutils-mingw-w64-x86-64 gnome-keyring dbus libsecret-1-0 # template
      - if: runner.os == 'Linux' # template
        uses: mamba-org/setup-micromamba@v3 # template
      # What is checked and tested is listed in that script, and nowhere else.
      - run: bash .ci/run
        shell: bash

  rules: # sample
    name: The loader rules on Electron ${{ matrix.electron }} # sample
    strategy: { fail-fast: false, matrix: { electron: ['28', pinned, latest] } } # sample
    runs-on: ubuntu-latest # sample
    timeout-minutes: 15 # sample
    steps: # sample
      - { uses: actions/checkout@v7, with: { persist-credentials: false } } # sample
      - { uses: actions/setup-node@v7, with: { node-version: 24, cache: npm } } # sample
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0 # sample
      - run: npm ci # sample
      - if: matrix.electron != 'pinned' # sample
        run: npm install --no-save electron@${{ matrix.electron }} # sample
      - run: npm run rules # sample
