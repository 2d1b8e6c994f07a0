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
        electron: [pinned]
        include: # sample
          - { os: ubuntu-latest, electron: '28' } # sample
          - { os: ubuntu-latest, electron: '33' } # sample
          - { os: ubuntu-latest, electron: latest } # sample
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - name: Allow Chromium's sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'Linux' # sample
        run: sudo apt-get update && sudo apt-get install -y xdotool # sample
      - run: npm ci
      - if: matrix.electron == 'pinned'
        run: npm run check && npm test
      - if: matrix.electron != 'pinned' # sample
        run: npm install --no-save electron@${{ matrix.electron }} && npm test -- rules/ # sample
