#!/bin/sh
# Installs the committed Ecart from git and from its packages, and runs a decomposition with each, outside the
# checkout. Both are built without optimisation, in one folder, so that they share their dependencies.
set -eu
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PATH="$PATH:$HOME/.cargo/bin" CARGO_TARGET_DIR="$checkout/target/install"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

check() {
    script='LIB "primdec.lib"; ring r = 0, (x,y), dp; size(primdecGTZ(ideal(x2, xy)));'
    [ "$(env -u ECARTPATH -u SINGULARPATH "$1/bin/ecart" --no-rc -c "$script")" = 2 ]
    echo "The program from $1 works."
}

git clone --quiet "$checkout" "$scratch/source"
rm -rf "$CARGO_TARGET_DIR/package"
(cd "$scratch/source" && cargo package --quiet --workspace --locked --no-verify)
cd "$scratch"

cargo install --quiet --locked --debug --root git --git "file://$scratch/source" ecart
check git
rm -rf source

# The packages are not published, so each is pointed at the others.
mkdir .cargo
echo '[patch.crates-io]' >.cargo/config.toml
for package in "$CARGO_TARGET_DIR"/package/*.crate; do
    tar -xzf "$package"
    folder=$(basename "$package" .crate)
    [ "${folder%-*}" = ecart ] || echo "${folder%-*}.path = '$scratch/$folder'" >>.cargo/config.toml
done
(cd ecart-[0-9]* && cargo build --quiet)
mkdir -p packages/bin && cp "$CARGO_TARGET_DIR/debug/ecart" packages/bin
check packages
