//! `frbroo context`

use std::fs;
use std::path::PathBuf;

use crate::failure::Failure;
use crate::shared::Shared;
use crate::{ontology, output, terminal};

#[derive(clap::Args)]
pub struct Args {
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Let the keys stand for classes and properties as ifla, forth, erlangen or crm7 spell them
    #[arg(long, value_name = "NAME")]
    spelling: Option<String>,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    let ontology = ontology::load(shared)?;
    let spelling = args.spelling.as_deref().map(|name| output::spelling(ontology, name)).transpose()?;
    let context = frbroo_types::json_ld_context(ontology, spelling);
    let path = args.output.as_deref().filter(|path| *path != "-");
    path.map_or(Ok(()), crate::database::refuse_overwriting)?;
    match path {
        Some(path) => fs::write(path, context).map_err(|error| Failure::new(format!("{}: {error}", path.display()))),
        None => terminal::print(|out| out.write_all(context.as_bytes())),
    }
}
