//! `frbroo shapes`

use frbroo_types::{Syntax, Writer};

use crate::failure::Failure;
use crate::ontology;
use crate::output::Output;
use crate::shared::Shared;

pub fn run(output: &Output, shared: &Shared) -> Result<(), Failure> {
    let (ontology, syntax) = (ontology::load(shared)?, output.syntax(Syntax::Turtle)?);
    output.write(&frbroo_types::shapes(ontology, output.spelling(ontology)?), Writer::new().syntax(syntax))
}
