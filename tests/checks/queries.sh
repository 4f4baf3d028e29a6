#!/usr/bin/env bash
# Runs a program that uses query! with ontologies of its own.
set -euo pipefail

cp Cargo.lock tests/queries/
cargo fmt --check --manifest-path tests/queries/Cargo.toml
cargo run --quiet --manifest-path tests/queries/Cargo.toml
