//! The statements of one update.

use std::collections::BTreeMap;

use frbroo_types::oxrdf::{GraphName, Literal, NamedNode, Quad, Term, TermRef};

use super::layout::{EXACT, Layout};
use super::terms::{is_typed, write_term};
use crate::Error;

/// Statements as the body of an update, by graph.
#[derive(Default)]
pub struct Batch {
    graphs: BTreeMap<Option<String>, String>,
    pub statements: usize,
    pub bytes: usize,
}

impl Batch {
    /// The default graph of `quad` is the catalogue's.
    pub fn add_entailed(&mut self, layout: &Layout, quad: &Quad) -> Result<(), Error> {
        let graph = graph_text(&quad.graph_name)?.or_else(|| layout.graph.as_ref().map(NamedNode::to_string));
        self.add(graph, quad, quad.object.as_ref())
    }

    pub fn add_stated(&mut self, layout: &Layout, quad: &Quad) -> Result<(), Error> {
        let name = graph_text(&quad.graph_name)?.unwrap_or_else(|| "<>".into());
        let exact = match &quad.object {
            Term::Literal(literal) if is_typed(literal) => {
                let datatype = NamedNode::new_unchecked(format!("{EXACT}{}", literal.datatype().as_str()));
                Some(Term::from(Literal::new_typed_literal(literal.value(), datatype)))
            }
            _ => None,
        };
        self.add(
            Some(format!("<{}{}", layout.stated, &name[1..])),
            quad,
            exact.as_ref().unwrap_or(&quad.object).as_ref(),
        )
    }

    fn add(&mut self, graph: Option<String>, quad: &Quad, object: TermRef<'_>) -> Result<(), Error> {
        let (subject, predicate) =
            (write_term(quad.subject.as_ref().into())?, write_term(quad.predicate.as_ref().into())?);
        let line = format!("{subject} {predicate} {} .\n", write_term(object)?);
        (self.statements, self.bytes) = (self.statements + 1, self.bytes + line.len());
        self.graphs.entry(graph).or_default().push_str(&line);
        Ok(())
    }

    /// The text of each graph.
    pub fn blocks(&self) -> Vec<String> {
        let block = |(graph, lines): (&Option<String>, &String)| {
            graph.as_ref().map_or_else(|| lines.clone(), |graph| format!("GRAPH {graph} {{\n{lines}}}\n"))
        };
        self.graphs.iter().map(block).collect()
    }
}

fn graph_text(name: &GraphName) -> Result<Option<String>, Error> {
    match name {
        GraphName::DefaultGraph => Ok(None),
        GraphName::NamedNode(iri) => write_term(iri.into()).map(Some),
        GraphName::BlankNode(blank) => write_term(blank.into()).map(Some),
    }
}
