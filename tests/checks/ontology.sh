#!/usr/bin/env bash
# Checks the ontology with another RDF parser, and against the fact tables and the RDFS that FORTH publishes.
set -euo pipefail

python3 tests/ontology/parse.py ontology/*.ttl lrmoo-types/ontology/*.ttl

if [[ ! -d ${SHARED:-}/facts ]]; then
    echo "skipped: the comparison needs the fact tables and FORTH's files in \$SHARED"
    exit 0
fi

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
facts=$(mktemp)
trap 'rm -f "$facts"' EXIT
cp Cargo.lock tests/ontology/
cargo fmt --check --manifest-path tests/ontology/Cargo.toml
cargo run --quiet --manifest-path tests/ontology/Cargo.toml >"$facts"
python3 tests/ontology/compare.py "$facts" "$SHARED"
cargo run --quiet --manifest-path tests/ontology/Cargo.toml -- lrmoo >"$facts"
python3 tests/ontology/compare_lrmoo.py "$facts" "$SHARED"
