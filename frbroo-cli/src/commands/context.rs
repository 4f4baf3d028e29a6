//! `frbroo context`

use std::path::PathBuf;

use crate::failure::Failure;
use crate::output::{self, Batch, Content, Door};
use crate::shared::Shared;
use crate::{ignored, ontology};

#[derive(clap::Args)]
pub struct Args {
    /// Replace this file, all at once [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Let the keys stand for classes and properties as ifla, forth, erlangen or crm7 spell them
    #[arg(long, value_name = "NAME")]
    spelling: Option<String>,
}

pub fn run(args: &Args, shared: &Shared) -> Result<(), Failure> {
    ignored::warn_without_data(shared);
    let target = Door::new(shared).admit(args.output.as_deref(), Content::Context)?;
    let ontology = ontology::load(shared)?;
    let spelling = args.spelling.as_deref().map(|name| output::spelling(ontology, name)).transpose()?;
    let context = frbroo_types::json_ld_context(ontology, spelling);
    Batch::default().with(&target, |out| out.write_all(context.as_bytes())).commit()
}
