#!/usr/bin/env bash
# Builds the docs of the libraries and of an awkward extension with warnings denied, then reads the pages.
set -euo pipefail

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Compiled dependencies are shared with other builds. The pages are not, so none is left from an earlier run.
export CARGO_BUILD_BUILD_DIR=${CARGO_BUILD_BUILD_DIR:-${CARGO_TARGET_DIR:-$root/target}}
export CARGO_TARGET_DIR=$scratch/target
export RUSTDOCFLAGS="-D warnings"
cargo doc --quiet --locked --workspace --lib --no-deps --features frbroo-types/serde
python3 tests/checks/public_names.py "$CARGO_TARGET_DIR/doc"

# The library is renamed and the bindings are two modules down, so no link can assume where it is.
extension=$scratch/extension
mkdir -p "$extension/src"
cp Cargo.lock frbroo-build/tests/ontologies/awkward.ttl "$extension"
cat > "$extension/Cargo.toml" <<TOML
[package]
name = "awkward-docs"
edition = "2024"

[dependencies]
renamed = { package = "frbroo-types", path = "$root" }

[build-dependencies]
frbroo-build = { path = "$root/frbroo-build" }
TOML
cat > "$extension/build.rs" <<'RUST'
fn main() -> Result<(), frbroo_build::Error> {
    frbroo_build::Config::new("rare").file("awkward.ttl").compile()
}
RUST
cat > "$extension/src/lib.rs" <<'RUST'
//! An extension.
#![deny(missing_docs)]

/// Outer.
pub mod outer {
    /// Inner.
    pub mod rare {
        renamed::include_ontology!("rare");
    }
}
RUST
cargo doc --quiet --offline --no-deps --manifest-path "$extension/Cargo.toml"

python3 tests/checks/docs.py "$CARGO_TARGET_DIR/doc"
