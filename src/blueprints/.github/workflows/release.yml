<%_ if (isNewWorkspace) { _%>
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: write
  pull-requests: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
<%= include('set-up-steps.yml') %>
      # Opens a pull request with the new versions, and publishes once that is merged.
      # Without the secret NPM_TOKEN, nothing is published.
      - uses: changesets/action@<%= toolVersions['changesets/action'] %>
        with:
          publish: ${{ secrets.NPM_TOKEN && '<%= run('release:publish') %>' || '' }}
          version: <%= run('release:version') %>
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
<%_ if (manager.id === 'yarn@4') { _%>
          YARN_NPM_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
<%_ } _%>
<%_ } _%>
