#!/usr/bin/env bash
# Installs the command from a git URL, as a user does, in $CARGO_TARGET_DIR/installed.
set -euo pipefail

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

url=$(bash tests/checks/snapshot.sh "$scratch/frbroo.git")
# Full optimisation would take minutes more to compile than it saves the checks that use the command.
cargo install --config profile.release.opt-level=1 \
    --quiet --locked --force --git "$url" frbroo-cli --root "$CARGO_TARGET_DIR/installed"
