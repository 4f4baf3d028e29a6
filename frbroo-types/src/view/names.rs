//! One number for an IRI that is both a node and a predicate or a term of the ontology.

use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Term};

use super::View;
use super::id::Id;
use crate::graph::recognise;
use crate::lists::{IntoVec, PushAll};
use crate::memo::Memo;
use crate::store::{NodeId, PredicateId};

/// Looking up every special IRI costs about as much as looking at this many nodes.
const FEW_NODES: u32 = 200;

impl View<'_> {
    /// The number of an IRI that is a predicate, or a published IRI of a term.
    pub(super) fn special(&self, iri: &str) -> Option<Id> {
        let graph = self.graph;
        if self.is_entailed {
            let built_in = [Term::Property(Step::TYPE), Term::Property(Step::LABEL)];
            let term = built_in.iter().copied().find(|&term| graph.index().iri(term, None) == iri);
            if let Some(term) = term.or_else(|| graph.index().published(iri)) {
                return Some(id_of(term));
            }
        }
        let predicate = graph.terms().find_predicate(iri)?;
        let is_foreign = || recognise(graph.index(), iri, Kind::Property).term().is_none();
        let is_own = !self.is_entailed
            || graph.meanings().step_of(predicate).map_or_else(is_foreign, |step| step == Step::UNKNOWN);
        is_own.then_some(Id::Predicate(predicate))
    }

    /// The number of a node.
    #[inline]
    pub(super) fn id(&self, node: NodeId) -> Id {
        let special = match self.names.special_nodes.get() {
            Some(special) => special.get(node).copied(),
            None => {
                let last = self.names.last.get().filter(|last| last.0 == node);
                let last = last.unwrap_or_else(|| (node, self.look_at(node)));
                self.names.last.set(Some(last));
                last.1
            }
        };
        special.unwrap_or(Id::Node(node))
    }

    fn look_at(&self, node: NodeId) -> Option<Id> {
        if self.names.looked_at.replace(self.names.looked_at.get() + 1) == FEW_NODES {
            self.names.special_nodes.get_or_init(|| self.special_nodes());
        }
        self.special(self.graph.terms().iri(node)?)
    }

    fn special_nodes(&self) -> Memo<NodeId, Id> {
        let (graph, mut special) = (self.graph, Memo::new());
        let mut ids = (0..graph.terms().predicate_count() as u32).map(|it| Id::Predicate(PredicateId(it))).into_vec();
        if self.is_entailed {
            ids.extend_from_slice(&[Id::Step(Step::TYPE), Id::Step(Step::LABEL)]);
            ids.push_all(graph.index().terms().map(id_of));
        }
        for id in ids {
            for node in self.spelled(id) {
                if let Some(id) = graph.terms().iri(node).and_then(|iri| self.special(iri)) {
                    special.get_or_insert_with(node, || id);
                }
            }
        }
        special
    }

    /// The nodes that have a number: one for each spelling, at most.
    #[inline]
    pub(super) fn nodes(&self, id: Id) -> impl Iterator<Item = NodeId> + use<> {
        let (mut node, spelled) =
            if let Id::Node(node) = id { (Some(node), Vec::new()) } else { (None, self.spelled(id)) };
        let mut spelled = spelled.into_iter();
        std::iter::from_fn(move || node.take().or_else(|| spelled.next()))
    }

    fn spelled(&self, id: Id) -> Vec<NodeId> {
        let terms = self.graph.terms();
        match id {
            Id::Node(node) => vec![node],
            Id::Predicate(predicate) => terms.find(terms.predicate(predicate).into()).as_slice().to_vec(),
            Id::Class(class) => self.graph.published_nodes(Term::Class(class)),
            Id::Step(step) => self.graph.published_nodes(Term::Property(step)),
        }
    }

    /// The steps with a name that a step implies, itself among them.
    pub(super) fn implied(&self, step: Step) -> Vec<Id> {
        let (index, mut steps, mut done) = (self.graph.index(), vec![step], 0);
        while let Some(next) = steps.get(done) {
            for parent in index.step_edges[usize::from(next.0)].iter().copied().map(Step) {
                if !steps.contains(&parent) {
                    steps.push(parent);
                }
            }
            done += 1;
        }
        steps.into_iter().filter(|&step| step.is_declared() && index.is_named(step)).map(Id::Step).into_vec()
    }
}

fn id_of(term: Term) -> Id {
    match term {
        Term::Class(class) => Id::Class(class),
        Term::Property(step) => Id::Step(step),
    }
}
