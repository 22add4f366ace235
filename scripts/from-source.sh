#!/bin/sh
# Runs Ecart on the libraries as they are in stdlib/ now, so that a change to one needs no build.
# ECART names another program than target/release/ecart.
set -e
root=$(cd "$(dirname "$0")/.." && pwd)
joined=$(mktemp -d)
trap 'rm -r "$joined"' EXIT

for head in "$root"/stdlib/*/*.lib; do
    folder=${head%/*}
    name=${folder##*/}.lib
    [ "$head" = "$folder/$name" ] || continue
    cat "$head" >"$joined/$name"
    for part in "$folder"/*.lib; do
        [ "$part" = "$head" ] || cat "$part"
    done >>"$joined/$name"
done

ECARTPATH="$joined:$root/stdlib${ECARTPATH:+:$ECARTPATH}" "${ECART:-$root/target/release/ecart}" "$@"
