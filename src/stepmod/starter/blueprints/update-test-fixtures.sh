#!/usr/bin/env sh
# Rewrites the output of each fixture. Read the diff before you commit it.
set -eu

cd "$(dirname "$0")"
npx --no -- stepmod test tests/fixtures --update "$@"
