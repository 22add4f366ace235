#!/bin/sh
# Records what the examples of libraries print, for the tests: scripts/record-examples.sh ring matrix
# Read the difference before you commit it.
set -e
cd "$(dirname "$0")/.."
root=$PWD
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

for name in "$@"; do
    {
        echo "LIB \"$name.lib\";"
        find stdlib -path "stdlib/$name.lib" -o -path "stdlib/$name/*.lib" | xargs cat |
            sed -n 's/^proc \([A-Za-z0-9_]*\).*/\1/p' | LC_ALL=C sort | sed 's/.*/example &;/'
    } >"$scratch/test.sing"
    (cd "$scratch" && "$root/scripts/from-source.sh" test.sing </dev/null >output)
    sed -e '/^\/\/ \*\*/d' -e 's|^\(// proc .* from lib \).*/|\1|' "$scratch/output" >"tests/library-examples/$name.out"
done
