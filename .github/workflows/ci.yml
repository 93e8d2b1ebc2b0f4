name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # Set this variable to a repository that holds the outside test data. Without it, those tests are skipped.
      - uses: actions/checkout@v4
        if: vars.TEST_DATA_REPOSITORY != ''
        with:
          repository: ${{ vars.TEST_DATA_REPOSITORY }}
          path: .cache/test-data
      - run: .ci/run
        env:
          CLASSCONF_TEST_DATA: ${{ vars.TEST_DATA_REPOSITORY != '' && format('{0}/.cache/test-data', github.workspace) || 'none' }}
