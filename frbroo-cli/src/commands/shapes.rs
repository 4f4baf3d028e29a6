//! `frbroo shapes`

use frbroo_types::{Syntax, Writer};

use crate::failure::Failure;
use crate::output::{Batch, Door, Output};
use crate::shared::Shared;
use crate::{ignored, ontology};

pub fn run(output: &Output, shared: &Shared) -> Result<(), Failure> {
    ignored::warn_without_data(shared);
    let writer = Writer::new().syntax(output.syntax(Syntax::Turtle)?);
    let destination = output.admit(&mut Door::new(shared))?.rewritten(true);
    let ontology = ontology::load(shared)?;
    let shapes = frbroo_types::shapes(ontology, output.spelling(ontology)?);
    destination.write(&shapes, &writer, "Written by the frbroo command", Batch::default())
}
