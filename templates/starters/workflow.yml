# Checks the cases and rebuilds the reports on every push, keeps the PDFs, and publishes the site from the default branch.
# To publish, set Settings > Pages > Source to "GitHub Actions".
# Keep the repository private if a case is confidential: whoever can read it can download the PDFs.
name: Reports

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install Pango
        run: sudo apt-get update && sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - name: Install Sunbrief
<% if requirement %>
        run: pip install << requirement|quoted >>
<% else %>
        # Commit sunbrief-<< version >>-py3-none-any.whl beside sunbrief.toml, or put Sunbrief's git address here.
        run: pip install ./sunbrief-*.whl
<% endif %>
      - uses: actions/cache@v4
        with:
          path: |
            build/.cache
            ~/.cache/sunbrief
          key: sunbrief-${{ github.sha }}
          restore-keys: sunbrief-
      - run: sunbrief check
      - run: sunbrief validate
      - name: Compare with the baseline, if there is one
        if: hashFiles('baseline.json') != ''
        run: sunbrief baseline compare
      - run: sunbrief build
      - uses: actions/upload-artifact@v4
        with:
          name: reports
          path: build/reports
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  publish:
    needs: build
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
