#!/usr/bin/env bash
# Runs the examples, and has another parser read the Turtle that one of them prints.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
examples=${CARGO_TARGET_DIR:-target}/debug/examples
cargo build --quiet --workspace --examples

"$examples/catalogue" >"$scratch/catalogue.ttl" 2>"$scratch/answers"
cat "$scratch/answers"
grep -q "subscriber's copy" "$scratch/answers"
if grep -E '^(error|warning|note)\[' "$scratch/answers"; then exit 1; fi
statements=$(python3 -c 'import rdflib, sys; print(len(rdflib.Graph().parse(sys.argv[1])))' "$scratch/catalogue.ttl")

"$examples/works" "$scratch/catalogue.ttl" >"$scratch/works" 2>"$scratch/report"
grep "^$statements statements of Turtle" "$scratch/report"
grep -x "3 works" "$scratch/works"

if [[ -d ${SHARED:-}/corpus ]]; then
    "$examples/works" "$SHARED/corpus/catalogues/hucit.ttl.gz" | tail -n 1 | grep -E '^[1-9][0-9]{3} works$'

    # DOREMUS gives titles as bare strings on expressions, and composers in parts of events.
    "$examples/works" "$SHARED/corpus/catalogues/doremus-dht.ttl" >"$scratch/doremus"
    read -r titled _ _ _ credited _ < <(tail -n 2 "$scratch/doremus")
    dated=$(grep -cE '^    .* \(-?[0-9]+( to -?[0-9]+)?\)$' "$scratch/doremus")
    echo "DOREMUS: $titled titles, $credited with a contributor, $dated dated expressions"
    # Each of the 233 dated expressions is listed under its individual work and under its complex one.
    ((titled >= 471 && credited >= 464 && dated == 2 * 233))
fi
