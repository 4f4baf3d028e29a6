//! A view of a graph, as the evaluator reads it.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::convert::Infallible;
use std::rc::Rc;
use std::sync::Arc;

use frbroo_types::Graph;
use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{BlankNodeRef, Literal, NamedNode, NamedNodeRef, Term, TermRef};
use frbroo_types::view::{TermId, View};
use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};

use super::as_written::LastLiteral;
use super::budget::{Budget, ROW_MARK};
use super::by_graph::ByGraph;
use super::literals::text_length;
use super::memory::{Charge, Counted};
use crate::query::Parsed;
use crate::rewrite::{ANY_SPELLING, BLANK};

/// What a term that the graph does not have takes, beside its text.
const BYTES_FOR_A_TERM: usize = 112;
/// Copies of a text that is shorter are not worth counting.
const LONG_TEXT: usize = 4 << 10;

/// A term as the evaluator holds it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Held {
    Numbered(TermId, Counted),
    /// One that the graph does not have.
    Other(Rc<(Term, Charge)>, Counted),
    /// No term, but the cost of the columns that its row may leave empty.
    RowMark(Charge),
}

impl From<TermId> for Held {
    fn from(id: TermId) -> Self {
        Self::Numbered(id, Counted::new())
    }
}

pub struct Dataset<'g> {
    graph: &'g Graph,
    pub view: View<'g>,
    parsed: Arc<Parsed>,
    /// The graphs that FROM names. The evaluator would give a statement once for each that has it.
    from: Option<Vec<TermId>>,
    budget: Arc<Budget>,
    graph_names: OnceCell<GraphNames>,
    by_graph: ByGraph,
    pub last_literal: Option<LastLiteral>,
}

struct GraphNames {
    in_order: Rc<[TermId]>,
    all: HashSet<TermId>,
}

impl<'g> Dataset<'g> {
    pub fn new(
        graph: &'g Graph,
        view: View<'g>,
        parsed: Arc<Parsed>,
        from: Option<&[NamedNode]>,
        budget: Arc<Budget>,
    ) -> Self {
        let from = from.map(|names| names.iter().filter_map(|name| view.find(name.into())).collect());
        Self {
            graph,
            view,
            parsed,
            from,
            budget,
            graph_names: OnceCell::new(),
            by_graph: ByGraph::default(),
            last_literal: None,
        }
    }

    pub fn has_from(&self) -> bool {
        self.from.is_some()
    }

    /// Whether a term is the subject or the object of some statement, in any graph.
    pub fn has_node(&self, term: TermRef<'_>) -> bool {
        let matches = |pattern| self.view.matching(pattern).next().is_some();
        self.find(term).is_some_and(|id| matches([Some(id), None, None]) || matches([None, None, Some(id)]))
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

    /// Listing them takes a pass over the statements.
    fn graph_names(&self) -> &GraphNames {
        self.graph_names.get_or_init(|| {
            let in_order: Rc<[_]> = self.graph.graph_names().filter_map(|name| self.view.find(name.into())).collect();
            GraphNames { all: in_order.iter().copied().collect(), in_order }
        })
    }

    /// Whether a pattern has no entity to start from, and so goes through statements of every graph.
    fn is_wide(&self, [subject, predicate, object]: [Option<TermId>; 3]) -> bool {
        subject.is_none() && (object.is_none() || predicate == self.view.find(rdf::TYPE.into()))
    }

    /// Once the run has ended its values no longer matter, and nothing is gained by copying them.
    fn copy_if(&self, term: &Held, is_wanted: impl FnOnce(usize) -> bool) -> Term {
        let term = match term {
            Held::Numbered(id, _) => self.view.term(*id),
            Held::Other(other, _) => other.0.as_ref(),
            Held::RowMark(_) => NamedNodeRef::new_unchecked(ROW_MARK).into(),
        };
        if is_wanted(text_length(term)) { term.into_owned() } else { Literal::from("").into() }
    }
}

type Quads<'g> = Box<dyn Iterator<Item = Result<InternalQuad<Held>, Infallible>> + 'g>;

fn quad(statement: [TermId; 3], graph: Option<TermId>) -> Result<InternalQuad<Held>, Infallible> {
    let [subject, predicate, object] = statement.map(Held::from);
    Ok(InternalQuad { subject, predicate, object, graph_name: graph.map(Held::from) })
}

/// `None` for a term that nothing can match.
fn number(term: Option<&Held>) -> Option<Option<TermId>> {
    term.map_or(Some(None), |term| if let Held::Numbered(id, _) = term { Some(Some(*id)) } else { None })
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
        let pattern = [subject, predicate, object];
        let budget = Arc::clone(&self.budget);
        if let Some(graph) = name
            && self.is_wide(pattern)
            && let Some(statements) = self.by_graph.matching(&self.view, pattern, graph)
        {
            let places = (0..statements.len()).take_while(move |_| budget.goes_on());
            return Box::new(places.map(move |place| quad(statements[place], name)));
        }
        let matching = self.view.matching(pattern).take_while(move |_| budget.goes_on());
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
        let names = Rc::clone(&self.graph_names().in_order);
        let budget = Arc::clone(&self.budget);
        (0..names.len()).take_while(move |_| budget.goes_on()).map(move |place| Ok(names[place].into()))
    }

    fn contains_internal_graph_name(&self, name: &Held) -> Result<bool, Infallible> {
        Ok(matches!(name, Held::Numbered(id, _) if self.graph_names().all.contains(id)))
    }

    fn internalize_term(&self, term: Term) -> Result<Held, Infallible> {
        if matches!(&term, Term::NamedNode(iri) if iri.as_str() == ROW_MARK) {
            return Ok(Held::RowMark(Charge::new(self.budget.bytes_for_a_mark())));
        }
        if let Some(id) = self.find(term.as_ref()) {
            return Ok(id.into());
        }
        let charge = Charge::new(BYTES_FOR_A_TERM + text_length(term.as_ref()));
        // One row may make many terms, with no other step between them.
        self.budget.goes_on();
        Ok(Held::Other(Rc::new((term, charge)), Counted::new()))
    }

    fn externalize_term(&self, term: Held) -> Result<Term, Infallible> {
        Ok(self.copy_if(&term, |length| length < LONG_TEXT || self.budget.allows_copy(length)))
    }

    fn externalize_expression_term(&self, term: Held) -> Result<ExpressionTerm, Infallible> {
        let term = self.copy_if(&term, |_| !self.budget.has_ended());
        self.last_literal.iter().for_each(|last| last.note(&term));
        Ok(term.into())
    }
}
