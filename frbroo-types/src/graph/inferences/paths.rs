//! Following a path of properties through the graph.

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::rules::Place;
use crate::Graph;
use crate::store::{Edge, NodeId};

impl Graph {
    /// The distinct nodes that a path leads to. Each stage is a set, so no path is walked twice.
    pub(crate) fn reach(&self, start: NodeId, path: impl Iterator<Item = Step>) -> Vec<NodeId> {
        let mut nodes = vec![start];
        for step in path {
            let mut next = Vec::new();
            for &node in &nodes {
                next.extend(self.values(node, step).map(|edge| self.statements.far(edge)));
            }
            if next.len() > 1 && nodes.len() > 1 {
                let mut seen = HashSet::new();
                next.retain(|&node| seen.insert(node));
            }
            nodes = next;
        }
        nodes
    }

    /// Where a path ends when `edge` stands in this place of it.
    pub(crate) fn path_ends(&self, edge: Edge, place: Place) -> Vec<NodeId> {
        self.reach(self.statements.far(edge), place.path[place.position + 1..].iter().copied())
    }

    /// Where it starts.
    pub(crate) fn path_starts(&self, edge: Edge, place: Place) -> Vec<NodeId> {
        self.reach(self.statements.near(edge), place.path[..place.position].iter().rev().map(|step| step.inverse()))
    }

    /// The edges of one way along a path from `start` to `end`, using only those admitted. It sets
    /// out from the end with fewer choices, since the other may be a hub.
    pub(crate) fn route(
        &self,
        start: NodeId,
        path: &[Step],
        end: NodeId,
        admits: &impl Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let (mut forward, mut backward) =
            (self.edges_under(start, *path.first()?), self.edges_under(end, path.last()?.inverse()));
        while forward.next().is_some() {
            if backward.next().is_none() {
                let back: Vec<_> = path.iter().rev().map(|step| step.inverse()).collect();
                return Some(self.route_from(end, &back, start, admits)?.into_iter().rev().map(Edge::turned).collect());
            }
        }
        self.route_from(start, path, end, admits)
    }

    fn route_from(
        &self,
        start: NodeId,
        path: &[Step],
        end: NodeId,
        admits: &impl Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let (&last, leading) = path.split_last()?;
        let mut stages: Vec<Vec<Edge>> = Vec::new();
        let mut nodes = vec![start];
        for &step in leading {
            let mut seen = HashSet::new();
            let edges = nodes.iter().flat_map(|&node| self.edges_under(node, step));
            let is_new =
                |&edge: &Edge| admits(edge) && self.gives(edge, step) && seen.insert(self.statements.far(edge));
            let stage: Vec<_> = edges.filter(is_new).collect();
            nodes = stage.iter().map(|&edge| self.statements.far(edge)).collect();
            stages.push(stage);
        }
        let arrives = |node| self.statements.find_between(node, end, |edge| admits(edge) && self.gives(edge, last));
        let mut route = vec![nodes.into_iter().find_map(arrives)?];
        for stage in stages.iter().rev() {
            let node = self.statements.near(*route.last()?);
            route.push(*stage.iter().find(|&&edge| self.statements.far(edge) == node)?);
        }
        route.reverse();
        Some(route)
    }

    /// A way along one of the paths that imply `head`.
    pub(crate) fn derivation(
        &self,
        [subject, object]: [NodeId; 2],
        head: Step,
        admits: impl Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let row = self.index.property_row(head);
        let between = |start, end| row.follows_from.iter().find_map(|path| self.route(start, path, end, &admits));
        between(subject, object).or_else(|| row.symmetric.then(|| between(object, subject))?)
    }

    /// What an `induced_from` path finds: for each thing that its first step leads to, what the
    /// rest leads to from there. Things on which nothing was observed are left out.
    pub(crate) fn observations(&self, subject: NodeId, path: &[Step]) -> Vec<(NodeId, Vec<NodeId>)> {
        let Some((&first, rest)) = path.split_first() else {
            return Vec::new();
        };
        let things = self.values(subject, first).map(|edge| self.statements.far(edge));
        let seen = things.map(|thing| (thing, self.reach(thing, rest.iter().copied())));
        seen.filter(|(_, values)| !values.is_empty()).collect()
    }
}
