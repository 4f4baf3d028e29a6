//! Finds the statements of a view. Each comes from an edge, whose near node is the subject, or from a node's classes.

use std::iter::empty;

use frbroo_schema::tables::{ClassId, Step};
use hashbrown::HashSet;

use super::id::Id;
use super::{TermId, View};
use crate::graph::GraphNumber;
use crate::lists::{IntoVec, PushAll};
use crate::sort;
use crate::store::{Edge, NodeId, PredicateId, StatementId};

/// Any iterator. A `dyn Iterator` would compile several methods of each, where only `next` is called.
struct Lazy<'g, T>(Box<dyn FnMut() -> Option<T> + 'g>);

impl<'g, T> Lazy<'g, T> {
    fn new(mut items: impl Iterator<Item = T> + 'g) -> Self {
        Self(Box::new(move || items.next()))
    }
}

impl<T> Iterator for Lazy<'_, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0()
    }
}

/// A statement whose ends may be nodes that have another number.
type Found = (NodeId, Id, Id);

const TYPE: Id = Id::Step(Step::TYPE);

impl<'g> View<'g> {
    /// The statements with this subject, predicate and object, each once, where `None` matches any.
    ///
    /// With only a predicate or only a class it builds an index, of four bytes a statement or an
    /// entity, which the graph keeps until it is changed.
    pub fn matching(&self, pattern: [Option<TermId>; 3]) -> impl Iterator<Item = [TermId; 3]> + use<'g> {
        let [subject, predicate, object] = pattern.map(|id| id.map(|id| id.0));
        let node = |id| if let Some(Id::Node(node)) = id { Some(node) } else { None };
        let is_plain = |id: Option<Id>| id.is_none() || node(id).is_some();
        let found = if is_plain(subject) && is_plain(object) && predicate.is_some_and(|it| it != TYPE) {
            self.links(node(subject), predicate, node(object))
        } else {
            self.everything(subject, predicate, object)
        };
        let (view, mut seen) = (self.clone(), None);
        let is_spelled_class = !self.is_entailed && matches!(object, Some(Id::Class(_)));
        let is_spelled_step = !self.is_entailed && matches!(predicate, Some(Id::Step(_)));
        found.filter_map(move |(near, predicate, far)| {
            let numbered = |id| if let Id::Node(node) = id { view.id(node) } else { id };
            let ids = [subject.unwrap_or_else(|| view.id(near)), predicate, object.unwrap_or_else(|| numbered(far))];
            // Only where several nodes have one number can a statement come twice.
            let may_repeat = (view.is_entailed || is_spelled_step) && (ids[0] != Id::Node(near) || ids[2] != far);
            let is_new = !(may_repeat || is_spelled_class) || seen.get_or_insert_with(HashSet::new).insert(ids);
            is_new.then(|| ids.map(TermId))
        })
    }

    /// About how many statements have this predicate and, if it is a class, this object. It builds the same index.
    pub fn estimate(&self, predicate: TermId, object: Option<TermId>) -> usize {
        let runs = match (self.step(predicate.0), object) {
            (Some(Step::TYPE), Some(TermId(Id::Class(class)))) => self.graph.membership().members(class),
            _ => self.buckets(predicate.0),
        };
        runs.iter().map(|run| run.len()).sum()
    }

    /// The graphs that a statement of the view is in, where `None` is the default graph.
    ///
    /// What one statement entails is in that statement's graphs, and a path's conclusion in the default graph.
    pub fn graphs_of(&self, statement: [TermId; 3]) -> Vec<Option<TermId>> {
        let graph = self.graph;
        if graph.placement().is_unused() {
            return vec![None];
        }
        let [subject, predicate, object] = statement.map(|id| id.0);
        let mut grounds: Vec<StatementId> = Vec::new();
        for near in self.nodes(subject) {
            if let (Some(Step::TYPE), Id::Class(class)) = (self.step(predicate), object) {
                let is_ground = |other| other == class || (self.is_entailed && graph.index().is_a.get(other, class));
                for (id, source) in graph.class_sources(near) {
                    if is_ground(source) {
                        grounds.push(id);
                    }
                }
                continue;
            }
            for far in self.nodes(object) {
                for edge in graph.store().between(near, far) {
                    if self.offers(edge, predicate) {
                        grounds.push(edge.statement());
                    }
                }
            }
        }
        let mut numbers = if grounds.is_empty() { vec![GraphNumber::DEFAULT] } else { Vec::new() };
        for id in grounds {
            numbers.push_all(graph.placement().of(id));
        }
        sort::distinct(&mut numbers);
        numbers.into_iter().map(|number| graph.placement().node(number).map(|node| TermId(self.id(node)))).into_vec()
    }

    fn everything(&self, subject: Option<Id>, predicate: Option<Id>, object: Option<Id>) -> Lazy<'g, Found> {
        let each = |id: Option<Id>| id.map_or(vec![None], |id| self.nodes(id).map(Some).into_vec());
        let is_type = predicate.is_some_and(|it| self.step(it) == Some(Step::TYPE));
        if let (true, true, Some(Id::Class(class)), None | Some(Id::Node(_))) =
            (self.is_entailed, is_type, object, subject)
        {
            return self.classes(subject.and_then(|id| self.nodes(id).next()), Some(class));
        }
        let mut parts = Vec::new();
        for near in each(subject) {
            match object {
                Some(Id::Class(class)) if is_type && !self.is_entailed => {
                    let (graph, predicate) = (self.graph, predicate.unwrap_or(TYPE));
                    let view = self.clone();
                    let is_wanted = move |&edge: &Edge| {
                        view.offers(edge, predicate)
                            && graph.meanings().of(&graph.store()[edge.statement()]).class() == Some(class)
                    };
                    let edges = self.edges(near, Some(predicate), None).filter(is_wanted);
                    parts.push(Lazy::new(
                        edges.map(move |edge| (graph.store().near(edge), predicate, Id::Class(class))),
                    ));
                }
                _ => parts.push_all(each(object).into_iter().map(|far| self.links(near, predicate, far))),
            }
            match object {
                _ if !self.is_entailed || !(is_type || predicate.is_none()) => {}
                Some(Id::Class(class)) => parts.push(self.classes(near, Some(class))),
                Some(_) => {}
                None => parts.push(self.classes(near, None)),
            }
        }
        Lazy::new(parts.into_iter().flatten())
    }

    fn classes(&self, node: Option<NodeId>, class: Option<ClassId>) -> Lazy<'g, Found> {
        let graph = self.graph;
        let is_linked = move |&node: &NodeId| graph.store().is_linked(node);
        let Some(class) = class else {
            let nodes = node.map_or(0..graph.terms().node_count() as u32, |node| node.0..node.0 + 1).map(NodeId);
            return Lazy::new(nodes.filter(move |&node| graph.is_entity(node)).filter(is_linked).flat_map(
                move |node| {
                    graph
                        .membership()
                        .named(graph.membership().of(node).set)
                        .map(move |class| (node, TYPE, Id::Class(class)))
                },
            ));
        };
        let found = move |node| (node, TYPE, Id::Class(class));
        match node {
            Some(node) => {
                Lazy::new(graph.membership().is(node, class).then_some(node).filter(is_linked).map(found).into_iter())
            }
            None => Lazy::new(numbers(graph.membership().members(class)).map(NodeId).filter(is_linked).map(found)),
        }
    }

    fn links(&self, near: Option<NodeId>, predicate: Option<Id>, far: Option<NodeId>) -> Lazy<'g, Found> {
        let (view, statements) = (self.clone(), self.graph.store());
        let found = move |edge, predicate| (statements.near(edge), predicate, Id::Node(statements.far(edge)));
        let Some(predicate) = predicate else {
            return Lazy::new(self.edges(near, None, far).flat_map(move |edge| {
                let mut predicates = view.predicates(edge);
                predicates.retain(|&predicate| view.offers_first(edge, predicate));
                predicates.into_iter().map(move |predicate| found(edge, predicate))
            }));
        };
        if let (Some(near), Some(far)) = (near, far) {
            let edge = statements.find_between(near, far, |edge| self.offers(edge, predicate));
            return Lazy::new(edge.map(|edge| found(edge, predicate)).into_iter());
        }
        let edges = self.edges(near, Some(predicate), far).filter(move |&edge| view.offers_first(edge, predicate));
        Lazy::new(edges.map(move |edge| found(edge, predicate)))
    }

    /// Every edge between these ends that may offer the predicate, and some others.
    fn edges(&self, near: Option<NodeId>, predicate: Option<Id>, far: Option<NodeId>) -> Lazy<'g, Edge> {
        let (index, statements) = (self.graph.index(), self.graph.store());
        let step = match predicate.map(|it| self.step(it)) {
            Some(None) => return Lazy::new(empty()),
            step => step.flatten(),
        };
        let is_wanted = move |own| step.is_none_or(|step| index.implies(own, step));
        match (near, far, predicate) {
            (Some(near), Some(far), _) => Lazy::new(statements.between(near, far).into_iter()),
            (Some(near), None, _) => Lazy::new(statements.edges(near, is_wanted)),
            (None, Some(far), _) => {
                Lazy::new(statements.edges(far, move |own| is_wanted(own.inverse())).map(Edge::turned))
            }
            (None, None, Some(predicate)) => {
                let ids = numbers(self.buckets(predicate)).map(StatementId);
                // A rollback shortens the statements, and leaves the index.
                let ids = ids.filter(move |&id| id < statements.end() && !statements[id].is_removed());
                Lazy::new(ids.flat_map(StatementId::edges))
            }
            (None, None, None) => Lazy::new(statements.iter().flat_map(|(id, _)| id.edges())),
        }
    }

    /// The numbers of the statements that may offer a predicate, from either end.
    fn buckets(&self, predicate: Id) -> Vec<&'g [u32]> {
        let (graph, wanted, is_entailed) = (self.graph, self.step(predicate), self.is_entailed);
        let is_wanted = move |own: PredicateId| {
            let Some((step, wanted)) = graph.meanings().step_of(own).zip(wanted) else { return false };
            match predicate {
                Id::Predicate(predicate) => own == predicate,
                _ if is_entailed => {
                    graph.index().implies(step, wanted) || graph.index().implies(step.inverse(), wanted)
                }
                _ => step == wanted,
            }
        };
        graph.store().by_predicate().select(&|key| is_wanted(PredicateId(key as u32)))
    }

    /// What a number means as a predicate, if it can be one.
    #[inline]
    fn step(&self, predicate: Id) -> Option<Step> {
        match predicate {
            Id::Step(step) => Some(step),
            Id::Predicate(predicate) => self.graph.meanings().step_of(predicate),
            Id::Node(_) | Id::Class(_) => None,
        }
    }

    /// The predicates that an edge may offer.
    fn predicates(&self, edge: Edge) -> Vec<Id> {
        let (statement, step) = (&self.graph.store()[edge.statement()], self.graph.store().step(edge));
        if !self.is_entailed || statement.step == Step::UNKNOWN {
            vec![Id::Predicate(statement.predicate)]
        } else if step.is_declared() {
            self.implied(step)
        } else {
            vec![Id::Step(statement.step)]
        }
    }

    /// Whether the view has a statement with this predicate on account of this edge.
    #[inline]
    fn offers(&self, edge: Edge, predicate: Id) -> bool {
        let (graph, statement) = (self.graph, &self.graph.store()[edge.statement()]);
        let is_as_stated =
            || edge.is_from_subject() && statement.is_stated() && (self.shows_misfits || graph.fits(statement));
        match predicate {
            Id::Predicate(predicate) => statement.predicate == predicate && is_as_stated(),
            // A known class comes from the node's classes.
            TYPE if self.is_entailed => {
                statement.step == Step::TYPE && is_as_stated() && graph.meanings().of(statement).class().is_none()
            }
            Id::Step(step) => {
                let near = graph.store().near(edge);
                let is_entailed = || {
                    graph.gives(edge, step) && graph.is_entity(near) && graph.fits_end(near, graph.index().start(step))
                };
                (statement.step == step && is_as_stated()) || (self.is_entailed && step.is_declared() && is_entailed())
            }
            Id::Node(_) | Id::Class(_) => false,
        }
    }

    #[inline]
    fn offers_first(&self, edge: Edge, predicate: Id) -> bool {
        let statements = self.graph.store();
        let is_repeat = || {
            let is_earlier = |other| other < edge && self.offers(other, predicate);
            statements.find_between(statements.near(edge), statements.far(edge), is_earlier).is_some()
        };
        self.offers(edge, predicate) && !(statements[edge.statement()].has_parallel && is_repeat())
    }
}

fn numbers(runs: Vec<&[u32]>) -> impl Iterator<Item = u32> {
    let mut numbers = runs.into_iter().flatten();
    std::iter::from_fn(move || numbers.next().copied())
}
