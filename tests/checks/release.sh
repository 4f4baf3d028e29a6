#!/usr/bin/env bash
# Uses the release as others will: an application of every library, the README's example and the command, each from
# the packages and from git. FRBROO names the command that command_from_git.sh installed.
set -euo pipefail

: "${FRBROO:?set FRBROO to the path of the frbroo command}"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A clone on Windows has a line of text in the place of each symbolic link.
if git ls-files --stage | grep '^120000'; then
    echo "these are symbolic links: keep a real file in their place" >&2
    exit 1
fi

# Cargo takes a package with a known name and version for unchanged, so each run verifies in a new folder.
# Only the compiled dependencies are shared.
mkdir -p "$scratch/packaging" "$CARGO_TARGET_DIR/debug"
ln -s "$CARGO_TARGET_DIR/debug" "$scratch/packaging/debug"
cargo package --quiet --workspace --exclude release-0-2 --locked --allow-dirty --target-dir "$scratch/packaging"
packages="$scratch/unpacked packages"
mkdir "$packages"
for archive in "$scratch"/packaging/package/*.crate; do
    name=$(basename "$archive" .crate)
    name=${name%-*}
    mkdir "$packages/$name"
    tar -xzf "$archive" -C "$packages/$name" --strip-components 1
    grep -q 'Apache License' "$packages/$name/LICENSE-APACHE"
    grep -q 'Permission is hereby granted' "$packages/$name/LICENSE-MIT"
    cmp LICENSE-APACHE "$packages/$name/LICENSE-APACHE"
    cmp LICENSE-MIT "$packages/$name/LICENSE-MIT"
    printf 'patch.crates-io.%s.path = "%s"\n' "$name" "$packages/$name" >>"$scratch/packages.toml"
done
# Verifying has built the command from the packages.
packaged_command=$scratch/packaging/debug/frbroo

application=$scratch/application
cp -r tests/application "$application"
mkdir "$application/src/bin"
awk '/^```$/ && inside { exit } inside; /^```rust$/ { inside = 1 }' README.md >"$application/src/bin/readme.rs"
rustfmt --check --edition 2024 tests/application/{build.rs,src/main.rs}

# run PROGRAM [ARGUMENT]: with the workspace's versions of other crates, which are built already.
run() {
    cp Cargo.lock "$application"
    cargo run --quiet --manifest-path "$application/Cargo.toml" "${patches[@]}" --bin "$@"
}

run_readme_example() {
    run readme | grep -F 'frbroo:R7 <urn:isbn:0801491304>'
}

# run_all COMMAND: the programs are one package, so that the libraries are compiled once for both.
run_all() {
    run_readme_example
    rm -f "$scratch"/library.sqlite*
    run application "$scratch/library.sqlite"
    "$1" check "$scratch/library.sqlite" --ontology "$application/desk.ttl" --deny warnings
}

patches=(--config "$scratch/packages.toml")
run_all "$packaged_command"

# The guides of frbroo-sparql come from the package of frbroo-types.
cargo doc --quiet --manifest-path "$application/Cargo.toml" "${patches[@]}" --package frbroo-sparql --no-deps
grep -q '<table>' "$CARGO_TARGET_DIR/doc/frbroo_sparql/guide/queries/index.html"

url=$(bash tests/checks/snapshot.sh "$scratch/frbroo.git")
sed "s|version = \"[0-9.]*\"|git = \"$url\"|" tests/application/Cargo.toml >"$application/Cargo.toml"
patches=()
run_all "$FRBROO"

# The least that an application can depend on.
rm "$application"/{build.rs,src/main.rs}
printf '[package]\nname = "application"\nedition = "2021"\n[dependencies]\n%s\n' \
    'frbroo-types = { version = "0.2", default-features = false }' >"$application/Cargo.toml"
patches=(--config "$scratch/packages.toml")
run_readme_example
