name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, 22, 24, 26]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci
      - if: matrix.os == 'ubuntu-latest' && matrix.node == 20
        run: npm run lint && npm run typecheck
      # With CI set, a missing oracle is a failure, and these machines do not have them all.
      - run: npm test
        env:
          CI: ''
