#!/usr/bin/env bash
# Uses the release as others will: the README's example from the packages and from git, with default features and
# without, and the command once installed. It leaves the command at $FRBROO.
set -euo pipefail

root=$PWD
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Cargo takes a package with a known name and version for unchanged, so each run verifies in a new folder.
cargo package --quiet --workspace --locked --allow-dirty --target-dir "$scratch/packaging"
packages="$scratch/unpacked packages"
mkdir "$packages"
for archive in "$scratch"/packaging/package/*.crate; do
    name=$(basename "$archive" .crate)
    name=${name%-*}
    mkdir "$packages/$name"
    tar -xzf "$archive" -C "$packages/$name" --strip-components 1
    grep -q 'Apache License' "$packages/$name/LICENSE-APACHE"
    grep -q 'Permission is hereby granted' "$packages/$name/LICENSE-MIT"
    printf 'patch.crates-io.%s.path = "%s"\n' "$name" "$packages/$name" >>"$scratch/packages.toml"
done

run_readme_example() {
    local source=$1 application=$scratch/application
    shift
    mkdir -p "$application/src"
    awk '/^```$/ && inside { exit } inside; /^```rust$/ { inside = 1 }' "$root/README.md" >"$application/src/main.rs"
    for default_features in true false; do
        cp "$root/Cargo.lock" "$application"
        printf '[package]\nname = "application"\nedition = "2021"\n[dependencies]\n%s\n' \
            "frbroo-types = { $source, default-features = $default_features }" >"$application/Cargo.toml"
        cargo "$@" run --quiet --manifest-path "$application/Cargo.toml" | grep -F 'frbroo:R7 <urn:isbn:0801491304>'
    done
}

run_readme_example 'version = "0.2"' --config "$scratch/packages.toml"
# A repository of its own holds the files as they are now, whatever the checkout's history.
git init --quiet --bare "$scratch/frbroo.git"
snapshot=(git -c user.name=ci -c user.email=ci@example.org --git-dir "$scratch/frbroo.git" --work-tree "$root")
"${snapshot[@]}" add --all
"${snapshot[@]}" commit --quiet --no-verify --no-gpg-sign --message "The files under test"
run_readme_example "git = \"file://$scratch/frbroo.git\""

cargo install --quiet --locked --force --path frbroo-cli --root "$CARGO_TARGET_DIR/installed"
"$CARGO_TARGET_DIR/installed/bin/frbroo" check tests/data/clean.ttl
