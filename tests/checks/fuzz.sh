#!/usr/bin/env bash
# Keeps the fuzz targets compiling and tidy. fuzz/README.md says how to run them.
set -euo pipefail

cp Cargo.lock fuzz/
cargo fmt --check --manifest-path fuzz/Cargo.toml
# Nothing is linked, so libFuzzer need not be built.
CUSTOM_LIBFUZZER_PATH=unused/libfuzzer.a cargo clippy --quiet --manifest-path fuzz/Cargo.toml -- -D warnings
