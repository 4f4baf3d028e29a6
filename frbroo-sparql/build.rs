//! Finds the guides that the documentation includes.
//!
//! They are in the repository's `docs`, which only `frbroo-types` can package. A symbolic link to them would be a line
//! of text in a clone on Windows.

use std::env;
use std::path::Path;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // A relative path stays right when the repository is moved, after which Cargo runs no build script again.
    let is_in_repository = Path::new("../docs/queries.md").exists();
    let packaged = env::var("DEP_FRBROO_GUIDES").ok().filter(|_| !is_in_repository);
    println!("cargo::rustc-env=FRBROO_GUIDES={}", packaged.as_deref().unwrap_or("../../docs"));
}
