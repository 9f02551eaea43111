#!/usr/bin/env sh
# Regenerates each tests/fixtures/<case>/output through the built executable.
set -eu

cd "$(dirname "$0")"
npm run --silent build
node tests/scaffolder/update-fixtures.js
