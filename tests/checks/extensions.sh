#!/usr/bin/env bash
# Builds and runs crates that generate bindings for ontologies of their own, as users' crates do.
set -euo pipefail

CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
export CARGO_TARGET_DIR CARGO_TERM_COLOR=never
log=$(mktemp)
trap 'rm -f "$log"' EXIT

fail() {
    cat "$log" >&2
    echo "extensions: $1" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$log" 2>&1 || fail "failed: $*"
}

expect() {
    grep -qF -- "$1" "$log" || fail "expected in the output above: $1"
}

programs=(awkward older upgraded on-lrmoo reexported random)
crates=(--workspace --exclude rejected)
if [[ -d ${SHARED:-}/corpus ]]; then
    SHARED=$(realpath "$SHARED")
    export SHARED
    programs+=(published)
else
    echo "skipped: the published ontologies need the corpus in \$SHARED"
    crates+=(--exclude published)
fi

cp Cargo.lock examples/extension/
cp Cargo.lock tests/extensions/

cd examples/extension
quietly cargo fmt --check
quietly cargo clippy -- -D warnings
quietly cargo run
expect "boundIn"

cd ../../tests/extensions
quietly cargo fmt --check
quietly cargo clippy "${crates[@]}" --keep-going -- -D warnings
quietly cargo build "${crates[@]}"
! grep -q '^warning: awkward@' "$log" || fail "awkward.ttl must give no warning"
if [[ ${programs[*]} == *published* ]]; then
    expect "doremus.ttl:1321: U3_foresees_use_of_specific_object: it is declared as both"
    expect "frbroo-2.4-erlangen.owl:347: CLP43i_should_be_dimension_of: inverses disagree"
    expect "frbroo-2.4-erlangen.owl:2266: R62i_was_context_for: it is wider than its parent"
fi
for program in "${programs[@]}"; do
    quietly "$CARGO_TARGET_DIR/debug/$program"
done

RUSTDOCFLAGS="-D warnings" quietly cargo doc --no-deps --package awkward --lib
quietly cargo test --doc --package awkward
expect "running 0 tests"

for source in rejected/src/bin/*.rs; do
    ! cargo check --package rejected --bin "$(basename "$source" .rs)" >"$log" 2>&1 || fail "$source compiles"
    expected=$(sed -n 's|^// Expected: ||p' "$source")
    [[ -n $expected ]] || fail "$source does not say what it expects"
    grep -m1 '^error' "$log" | grep -qF -- "$expected" || fail "the first error of $source must say: $expected"
    while read -r advice; do
        expect "$advice"
    done < <(sed -n 's|^// Advises: ||p' "$source")
done

echo "extensions: ran the example, ${programs[*]}; the wrong programs were rejected"
