#!/usr/bin/env bash
# Builds the example application, and drives it in headless Chromium.
set -euo pipefail

bash tests/checks/install.sh "${CHROMIUM:-chromium}=chromium"

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
# With the workspace's versions, most dependencies are built already.
cp Cargo.lock examples/library
cd examples/library
cargo fmt --check
cargo build --quiet
cargo clippy --quiet -- -D warnings
python3 tests/browser.py "$CARGO_TARGET_DIR/debug/library"
