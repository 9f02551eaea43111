name: CI

on:
  pull_request:
  push:
    branches: [main, master]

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

  ember-versions:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
<%= include('set-up-steps.yml') %>
      - run: <%= run('test:ember-versions') %>
