//! Imports MARC records into a SQLite catalogue, and serves it on this computer.

mod copy;
mod guard;
mod library;
mod routes;
mod view;

use std::error::Error;
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use frbroo_marc::Import;
use frbroo_store::Catalogue;
use tokio::net::TcpListener;

use crate::library::Library;

const SAMPLES: &[u8] = include_bytes!("../../../frbroo-marc/samples/records.mrk");

/// A small library catalogue on the web.
#[derive(Parser)]
struct Arguments {
    /// MARC 21 records to import. Without any, an empty catalogue gets the samples
    records: Option<PathBuf>,
    /// The catalogue [default: the name of RECORDS or else "library", with .sqlite, in the current folder]
    #[arg(long, value_name = "FILE")]
    catalogue: Option<PathBuf>,
    /// The port to listen on, or 0 for any free one
    #[arg(long, default_value_t = 8024)]
    port: u16,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let Err(error) = serve(Arguments::parse()).await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn serve(Arguments { records, catalogue, port }: Arguments) -> Result<(), Box<dyn Error>> {
    let listener = (TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await)
        .map_err(|error| format!("port {port}: {error}; choose another with --port"))?;
    let name = records.as_deref().and_then(Path::file_name).unwrap_or("library".as_ref());
    let path = catalogue.unwrap_or_else(|| Path::new(name).with_extension("sqlite"));
    let catalogue = import(records.as_deref(), &path)?;

    println!("Serving {} at http://{}/", path.display(), listener.local_addr()?);
    Ok(axum::serve(listener, routes::router(Library::new(catalogue))).await?)
}

/// Records that the catalogue has already are left alone, so a restart keeps every correction.
fn import(records: Option<&Path>, catalogue: &Path) -> Result<Catalogue, Box<dyn Error>> {
    let mut import = Import::new();
    if let Some(path) = records {
        import.read_path(path).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    let mut catalogue = Catalogue::open(catalogue)?;
    if records.is_none() && catalogue.history().is_empty() {
        import.read("the samples", SAMPLES)?;
    }
    let report = catalogue.draft().note("Imported MARC records").update(|g| import.add_to(g))?;
    report.problems().iter().for_each(|problem| eprintln!("{problem}"));
    Ok(catalogue)
}
