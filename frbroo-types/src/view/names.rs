//! One number for an IRI that is both a node and a predicate or a term of the ontology.

use frbroo_schema::tables::Step;
use frbroo_schema::{Kind, Term};
use oxrdf::NamedNodeRef;

use super::View;
use super::id::Id;
use crate::graph::recognise;
use crate::store::{NodeId, PredicateId};

/// Looking up every special IRI costs about as much as looking at this many nodes.
const FEW_NODES: u32 = 200;

impl View<'_> {
    /// The number of an IRI that is a predicate, or a published IRI of a term.
    pub(super) fn special(&self, iri: &str) -> Option<Id> {
        let graph = self.graph;
        if self.is_entailed {
            let built_in = [Step::TYPE, Step::LABEL].map(Term::Property);
            let term = built_in.into_iter().find(|&term| graph.index().iri(term, None) == iri);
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
            Some(special) => special.get(&node).copied(),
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
        let graph = self.graph;
        if self.names.looked_at.replace(self.names.looked_at.get() + 1) == FEW_NODES {
            let terms = graph.index().terms().chain([Step::TYPE, Step::LABEL].map(Term::Property));
            let predicates = (0..graph.terms().predicate_count() as u32).map(|it| Id::Predicate(PredicateId(it)));
            let nodes = terms.filter(|_| self.is_entailed).map(id_of).chain(predicates).flat_map(|id| self.nodes(id));
            let special = nodes.filter_map(|node| Some((node, self.special(graph.terms().iri(node)?)?)));
            self.names.special_nodes.get_or_init(|| special.collect());
        }
        self.special(graph.terms().iri(node)?)
    }

    /// The nodes that have a number: one for each spelling, at most.
    #[inline]
    pub(super) fn nodes(&self, id: Id) -> impl Iterator<Item = NodeId> + use<> {
        let (node, spelled) = if let Id::Node(node) = id { (Some(node), Vec::new()) } else { (None, self.spelled(id)) };
        node.into_iter().chain(spelled)
    }

    fn spelled(&self, id: Id) -> Vec<NodeId> {
        let (index, terms) = (self.graph.index(), self.graph.terms());
        let published = |term| {
            let names = index.names(term);
            names.spelled.iter().map(|&(_, iri)| iri).chain([names.iri]).collect()
        };
        let iris: Vec<&str> = match id {
            Id::Node(node) => return vec![node],
            Id::Predicate(predicate) => vec![terms.predicate(predicate).as_str()],
            Id::Class(class) => published(Term::Class(class)),
            Id::Step(step) => published(Term::Property(step)),
        };
        let mut nodes: Vec<_> =
            iris.iter().filter_map(|&iri| terms.find(NamedNodeRef::new_unchecked(iri).into())).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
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
        steps.into_iter().filter(|&step| step.is_declared() && index.is_named(step)).map(Id::Step).collect()
    }
}

fn id_of(term: Term) -> Id {
    match term {
        Term::Class(class) => Id::Class(class),
        Term::Property(step) => Id::Step(step),
    }
}
