# It needs Pages to be enabled first: see "Publishing on GitHub" in book/pages/running.md.
name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: write
  pages: write
  id-token: write

concurrency:
  group: pages

env:
  SIRCORE_CACHE: ${{ github.workspace }}/_build/downloads

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      - uses: actions/cache@v5
        with:
          path: _build/downloads
          key: data-${{ hashFiles('data/sources.csv') }}
          enableCrossOsArchive: true
      - run: make book BOOK_FLAGS=--strict
      # Colab opens only notebooks that are in a repository.
      - name: Push the hand-outs to their branch
        env:
          GIT_INDEX_FILE: ${{ runner.temp }}/hand-outs
        run: |
          git --work-tree book/generated/downloads add --all --force
          commit=$(git -c user.name="The sircore authors" -c user.email= commit-tree "$(git write-tree)" -m "Hand-outs of $GITHUB_SHA")
          git push --force origin "$commit:refs/heads/hand-outs"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
      - id: deployment
        uses: actions/deploy-pages@v5
