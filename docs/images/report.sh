#!/bin/sh
# Makes docs/images/report.png. Run it from the repository's root. Arguments go to Chromium.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
grami mine examples/collaboration.lg --support 4 --exact-support --min-edges 3 --examples 2 -o "$folder/report.html"
chromium --headless --hide-scrollbars --window-size=1280,560 --user-data-dir="$folder/profile" \
    --disable-background-networking --screenshot=docs/images/report.png "$@" "file://$folder/report.html"
