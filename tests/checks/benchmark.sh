#!/usr/bin/env bash
# Keeps the benchmark compiling and tidy. Nothing is timed here.
set -euo pipefail

cargo fmt --check --manifest-path benches/Cargo.toml
cargo clippy --quiet --locked --manifest-path benches/Cargo.toml -- -D warnings
