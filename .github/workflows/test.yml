name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  SIRCORE_CACHE: ${{ github.workspace }}/_build/downloads

jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - uses: actions/cache@v5
        with:
          path: _build/downloads
          key: data-and-pyodide-${{ hashFiles('data/sources.csv', 'tests/pyodide_copy.py') }}
          restore-keys: data-
      - run: bash .ci/run --no-skips

  # What a new user runs first, on each system.
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - uses: actions/cache@v5
        with:
          path: _build/downloads
          key: data-${{ hashFiles('data/sources.csv') }}
          enableCrossOsArchive: true
      - run: python -m pip install -c requirements.txt -e ".[book,test]"
      - run: sircore book
      - run: pytest --numprocesses 2 -m "not extended"
