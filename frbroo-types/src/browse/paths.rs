//! Follows paths of properties without their types. A chain of typed getters would compile to much code of its own.

use frbroo_schema::tables::{ClassId, Step};
use hashbrown::HashSet;

use crate::cataloguing::follow;
use crate::store::NodeId;
use crate::{Class, Graph};

/// Ways to get from one entity to others. Each is a sequence of properties.
pub(super) type Paths = &'static [&'static [Step]];

/// Gathers entities, each once and in the order reached.
pub(super) struct Walk<'g> {
    graph: &'g Graph,
    found: Vec<NodeId>,
    seen: HashSet<NodeId>,
}

impl<'g> Walk<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, found: Vec::new(), seen: HashSet::new() }
    }

    #[track_caller]
    pub fn starting_with<C: Class>(graph: &'g Graph, entities: &[C]) -> Self {
        let mut walk = Self::new(graph);
        for &entity in entities {
            walk.add(graph.node_of(entity));
        }
        walk
    }

    pub fn add(&mut self, node: NodeId) {
        if self.seen.insert(node) {
            self.found.push(node);
        }
    }

    /// Adds the ends of the paths.
    pub fn along(&mut self, start: NodeId, paths: Paths) {
        for path in paths {
            self.step(start, path, false);
        }
    }

    /// Adds whatever the paths lead from.
    pub fn against(&mut self, end: NodeId, paths: Paths) {
        for path in paths {
            self.step(end, path, true);
        }
    }

    fn step(&mut self, node: NodeId, path: &[Step], is_backwards: bool) {
        let (step, rest) = match path {
            [] => return self.add(node),
            [rest @ .., last] if is_backwards => (last.inverse(), rest),
            [first, rest @ ..] => (*first, rest),
        };
        for next in follow(self.graph, node, step) {
            self.step(next, rest, is_backwards);
        }
    }

    /// Goes on from each entity of a class that it has reached, to any depth and the nearest first.
    pub fn repeat(mut self, class: ClassId, go: fn(&mut Self, NodeId, Paths), paths: Paths) -> Self {
        let mut visited = 0;
        while let Some(&node) = self.found.get(visited) {
            if self.graph.membership().is(node, class) {
                go(&mut self, node, paths);
            }
            visited += 1;
        }
        self
    }

    pub fn nodes(&self) -> &[NodeId] {
        &self.found
    }

    /// Those that are a `C`.
    pub fn finish<C: Class>(self) -> Vec<C> {
        let mut entities = Vec::new();
        for node in self.found {
            if self.graph.membership().is(node, C::ID) {
                entities.push(self.graph.handle(node));
            }
        }
        entities
    }
}
