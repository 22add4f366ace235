#!/bin/sh
# Installs what building Ecart needs and this machine lacks: a C compiler, four libraries and Rust.
# With the argument `test` also Python, in which the tests install Jupyter's client.
set -eu
cd "$(dirname "$0")/.."
PATH="$PATH:$HOME/.cargo/bin"
rust_needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

has() { command -v "$1" >/dev/null 2>&1; }

has_header() { echo "#include <$1>" | cc ${CFLAGS:-} -E - >/dev/null 2>&1; }

has_rust() {
    found=$(rustc --version 2>/dev/null | cut -d' ' -f2)
    has cargo && [ -n "$found" ] &&
        [ "$(printf '%s\n' "$rust_needed" "$found" | sort -V | head -n 1)" = "$rust_needed" ]
}

install_packages() {
    if ! has apt-get; then
        echo "Please install this system's equivalents of these Debian packages, then try again: $*" >&2
        exit 1
    fi
    sudo=
    if [ "$(id -u)" != 0 ]; then
        has sudo || { echo "Please run as root, then try again: apt-get install $*" >&2; exit 1; }
        sudo=sudo
    fi
    echo "Installing missing system packages${sudo:+ with sudo}: $*"
    $sudo apt-get update -qq || echo "Some package lists could not be updated; going on with the rest." >&2
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

install_rust() {
    if has rustup; then
        echo "Ecart needs Rust $rust_needed or later: updating the stable toolchain and using it in this folder."
        rustup toolchain install stable
        rustup override set stable
    else
        echo "Ecart needs Rust $rust_needed or later: installing it in ~/.cargo with rustup."
        has curl || install_packages curl ca-certificates
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
    fi
    has_rust || { echo "Please install Rust $rust_needed or later from https://rustup.rs" >&2; exit 1; }
}

missing=
has_header stdio.h || missing="$missing build-essential"
has_header gmp.h || missing="$missing libgmp-dev"
has_header mpfr.h || missing="$missing libmpfr-dev"
has_header mpc.h || missing="$missing libmpc-dev"
has_header flint/flint.h || missing="$missing libflint-dev"
[ "${1:-}" != test ] || python3 -c 'import ensurepip, venv' 2>/dev/null || missing="$missing python3-venv"
[ -z "$missing" ] || install_packages $missing
has_rust || install_rust
