#!/usr/bin/env bash
# Runs a program that uses query! with ontologies of its own.
set -euo pipefail

cp Cargo.lock .ci/queries/
cargo fmt --check --manifest-path .ci/queries/Cargo.toml
cargo run --quiet --manifest-path .ci/queries/Cargo.toml
