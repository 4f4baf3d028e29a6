//! Reads the records and the rulings that `import` is given.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use frbroo_marc::{CopyField, Import, Rulings};

use crate::failure::Failure;
use crate::input::{Limit, Reading};
use crate::progress;

#[derive(clap::Args)]
pub struct Records {
    /// ISO 2709, MARCXML, MARC-in-JSON or MARCMaker text, gzipped or not; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// What the new IRIs start with [default: that of the catalogue's earlier imports, or https://example.org/]
    #[arg(long, value_name = "IRI")]
    base: Option<String>,

    /// Obey these lines, each `same`, `different` or `alone` and then the 001 of some records
    #[arg(long, value_name = "FILE")]
    pub rulings: Option<PathBuf>,

    /// Make copies from a local field: koha, sierra, sirsi, or such as 949:barcode=i,call-number=ab [repeatable]
    #[arg(long, value_name = "FIELD")]
    copies: Vec<CopyField>,

    /// Keep each record whole in the catalogue, as MARCMaker text
    #[arg(long)]
    keep_source: bool,
}

fn failure(path: &Path, error: impl std::fmt::Display) -> Failure {
    Failure::new(format!("{}: {error}", path.display()))
}

/// Tries every file, so that one run names all that cannot be read.
pub fn read(args: &Records, reading: &Reading) -> Result<Import, Failure> {
    let mut import = args.copies.iter().cloned().fold(Import::new().keep_source(args.keep_source), Import::copy_field);
    if let Some(base) = &args.base {
        import =
            import.base(base).map_err(|error| Failure::new(format!("--base {base} is no absolute IRI: {error}")))?;
    }
    import = reading.limit(Limit::DecompressedSize).into_iter().fold(import, Import::decompressed_size);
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
