//! What the writers of all syntaxes share.

use crate::{Syntax, WriteError, WriteErrorKind};
use oxrdf::{TermRef, TripleRef};
use std::io::{BufWriter, Write};

pub(super) type Triples<'a, 'b> = dyn Iterator<Item = TripleRef<'a>> + 'b;
/// The name of each run's graph, and how many statements the run has at most.
pub(super) type Runs<'a, 'b> = dyn Iterator<Item = (Option<TermRef<'a>>, usize)> + 'b;
pub(super) type Output<'a> = BufWriter<&'a mut dyn Write>;

pub(super) fn inexpressible(syntax: Syntax, triple: TripleRef<'_>, reason: &str) -> WriteError {
    let (subject, predicate) = (triple.subject, triple.predicate);
    let message = format!("{syntax} cannot express the statement of {predicate} about {subject}: {reason}");
    WriteError::new(WriteErrorKind::Inexpressible, &message)
}
