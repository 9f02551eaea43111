name: CI

on:
  pull_request:
  push:
    branches: <%= include('branch-list.yml', { guesses: ['main', 'master'] }) %>

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
<%= include('set-up-steps.yml') %>
      - run: <%= run('build') %>
      - run: <%= run('lint') %>
      - run: <%= run('test') %>
<%_ if (!hasVersionRunner) { _%>

  ember-versions:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        scenario: [claimed, beta, floating]
    steps:
<%= include('set-up-steps.yml') %>
      - run: <%= run('test:ember-versions') %> ${{ matrix.scenario }}
<%_ } _%>
