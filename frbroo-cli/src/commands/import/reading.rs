//! Reads the records and the rulings that `import` is given.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use frbroo_marc::{Import, Rulings};

use super::Args;
use crate::failure::Failure;
use crate::input::Reading;
use crate::progress;

fn failure(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::new(format!("{}: {error}", path.display()))
}

/// Tries every file, so that one run names all that cannot be read.
pub fn read(args: &Args, reading: &Reading) -> Result<Import, Failure> {
    let mut import = args.copies.iter().cloned().fold(Import::new().keep_source(args.keep_source), Import::copy_field);
    if let Some(base) = &args.base {
        import =
            import.base(base).map_err(|error| Failure::new(format!("--base {base} is no absolute IRI: {error}")))?;
    }
    if let Some(name) = &reading.encoding {
        import = import.encoding(name).map_err(Failure::new)?;
    }
    if let Some(path) = &args.rulings {
        let bytes = fs::read(path).map_err(|error| failure(path, error))?;
        import = import.rulings(Rulings::from_bytes(&bytes).map_err(|error| failure(path, error))?);
    }
    let size = |path: &PathBuf| fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| file.len());
    let failures = progress::during("Reading", args.files.iter().map(size).sum(), |bar| {
        let mut read = |path: &PathBuf| match path.to_string_lossy() {
            name if name == "-" => import.read("<stdin>", io::stdin().lock()),
            name => import.read(&name, bar.wrap_read(File::open(path)?)),
        };
        args.files.iter().filter_map(|path| Some(failure(path, read(path).err()?))).collect()
    });
    Failure::all(failures).map_or(Ok(import), Err)
}
