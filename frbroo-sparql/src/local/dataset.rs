//! A view of a graph, as the evaluator reads it.

use std::convert::Infallible;
use std::rc::Rc;
use std::sync::Arc;

use frbroo_types::Graph;
use frbroo_types::oxrdf::{BlankNodeRef, NamedNode, Term, TermRef};
use frbroo_types::view::{TermId, View};
use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};

use super::as_written::LastLiteral;
use crate::query::Parsed;
use crate::rewrite::{ANY_SPELLING, BLANK};
use crate::stop::Stop;

/// A term as the evaluator holds it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Held {
    Numbered(TermId),
    /// One that the graph does not have.
    Other(Rc<Term>),
}

pub struct Dataset<'g> {
    graph: &'g Graph,
    pub view: View<'g>,
    parsed: Arc<Parsed>,
    /// The graphs that FROM names. The evaluator would give a statement once for each that has it.
    from: Option<Vec<TermId>>,
    stop: Option<Arc<Stop>>,
    pub last_literal: Option<LastLiteral>,
}

impl<'g> Dataset<'g> {
    pub fn new(
        graph: &'g Graph,
        view: View<'g>,
        parsed: Arc<Parsed>,
        from: Option<&[NamedNode]>,
        stop: Option<Arc<Stop>>,
    ) -> Self {
        let from = from.map(|names| names.iter().filter_map(|name| view.find(name.into())).collect());
        Self { graph, view, parsed, from, stop, last_literal: None }
    }

    pub fn find(&self, term: TermRef<'_>) -> Option<TermId> {
        if let TermRef::NamedNode(iri) = term {
            if let Some(iri) = iri.as_str().strip_prefix(ANY_SPELLING) {
                return self.view.id_of(*self.parsed.checked.terms.get(iri)?);
            }
            if let Some(label) = iri.as_str().strip_prefix(BLANK) {
                return self.view.find(BlankNodeRef::new_unchecked(label).into());
            }
        }
        self.view.find(term)
    }
}

type Quads<'g> = Box<dyn Iterator<Item = Result<InternalQuad<Held>, Infallible>> + 'g>;

fn quad(statement: [TermId; 3], graph: Option<TermId>) -> Result<InternalQuad<Held>, Infallible> {
    let [subject, predicate, object] = statement.map(Held::Numbered);
    Ok(InternalQuad { subject, predicate, object, graph_name: graph.map(Held::Numbered) })
}

/// `None` for a term that nothing can match.
fn number(term: Option<&Held>) -> Option<Option<TermId>> {
    term.map_or(Some(None), |term| if let Held::Numbered(id) = term { Some(Some(*id)) } else { None })
}

// A stop ends the statements and is no error, since the evaluator collects errors and goes on.
impl<'g> QueryableDataset<'g> for Dataset<'g> {
    type InternalTerm = Held;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Held>,
        predicate: Option<&Held>,
        object: Option<&Held>,
        graph_name: Option<Option<&Held>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Held>, Infallible>> + use<'g> {
        let [Some(subject), Some(predicate), Some(object), Some(name)] =
            [subject, predicate, object, graph_name.flatten()].map(number)
        else {
            return Box::new(std::iter::empty()) as Quads<'g>;
        };
        let stop = self.stop.clone();
        let matching = self.view.matching([subject, predicate, object]);
        let matching = matching.take_while(move |_| stop.as_ref().is_none_or(|stop| stop.goes_on()));
        match (graph_name, &self.from) {
            (Some(None), None) => Box::new(matching.map(|it| quad(it, None))),
            (Some(None), Some(from)) => {
                let (view, from) = (self.view.clone(), from.clone());
                let is_there =
                    move |&it: &_| view.graphs_of(it).into_iter().flatten().any(|graph| from.contains(&graph));
                Box::new(matching.filter(is_there).map(|it| quad(it, None)))
            }
            _ => {
                let view = self.view.clone();
                Box::new(matching.flat_map(move |it| {
                    let graphs = view.graphs_of(it).into_iter().flatten();
                    graphs
                        .filter(move |&graph| name.is_none_or(|name| name == graph))
                        .map(move |graph| quad(it, Some(graph)))
                }))
            }
        }
    }

    fn internal_named_graphs(&self) -> impl Iterator<Item = Result<Held, Infallible>> + use<'g> {
        let view = self.view.clone();
        self.graph.graph_names().filter_map(move |name| view.find(name.into())).map(|id| Ok(Held::Numbered(id)))
    }

    fn contains_internal_graph_name(&self, name: &Held) -> Result<bool, Infallible> {
        Ok(self.internal_named_graphs().flatten().any(|other| other == *name))
    }

    fn internalize_term(&self, term: Term) -> Result<Held, Infallible> {
        Ok(self.find(term.as_ref()).map_or_else(|| Held::Other(Rc::new(term)), Held::Numbered))
    }

    fn externalize_term(&self, term: Held) -> Result<Term, Infallible> {
        Ok(match term {
            Held::Numbered(id) => self.view.term(id).into_owned(),
            Held::Other(term) => Rc::unwrap_or_clone(term),
        })
    }

    fn externalize_expression_term(&self, term: Held) -> Result<ExpressionTerm, Infallible> {
        let term = self.externalize_term(term)?;
        self.last_literal.iter().for_each(|last| last.note(&term));
        Ok(term.into())
    }
}
