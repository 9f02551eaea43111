<%_ if (isNewWorkspace) { _%>
name: Release

on:
  push:
    branches: <%= include('branch-list.yml', { guesses: ['main'] }) %>

concurrency: release

permissions:
  contents: write
  # Trusted publishing: the registry takes this workflow's word in place of a token.
  id-token: write
  pull-requests: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
<%= include('set-up-steps.yml') %>
      # Opens a pull request with the new versions, and publishes once that is merged.
      # Each addon's first version is published by hand: see README.md.
      - uses: changesets/action@<%= toolVersions['changesets/action'] %>
        with:
          publish: <%= run('release:publish') %>
          version: <%= run('release:version') %>
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
<%_ } _%>
