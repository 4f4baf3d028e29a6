#!/usr/bin/env bash
# Builds the example application, and drives it in headless Chromium.
set -euo pipefail

if ! command -v "${CHROMIUM:-chromium}" >/dev/null; then
    as_root=()
    [[ $EUID == 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends chromium >/dev/null
fi

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
# With the workspace's versions, most dependencies are built already.
cp Cargo.lock examples/library
cd examples/library
cargo fmt --check
cargo build --quiet
cargo clippy --quiet -- -D warnings
python3 tests/browser.py "$CARGO_TARGET_DIR/debug/library"
