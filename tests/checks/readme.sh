#!/usr/bin/env bash
# Runs the README's commands exactly as they are written, and checks that they leave the clone as it was.
set -euo pipefail

commands=$(awk '/^```$/ { inside = 0 } inside; /^```sh$/ { inside = 1 }' README.md)
grep -qx 'cargo test --workspace' <<<"$commands"

# A user has none of the variables that change how Cargo builds, or how much stack a test has.
unset "${!CARGO_PROFILE_@}" "${!CARGO_BUILD_@}" CARGO_INCREMENTAL CARGO_ENCODED_RUSTFLAGS RUSTFLAGS RUST_MIN_STACK

before=$(git status --porcelain --untracked-files=all)
bash -ex -c "$commands"
after=$(git status --porcelain --untracked-files=all)
diff <(echo "$before") <(echo "$after")
