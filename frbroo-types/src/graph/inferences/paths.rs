//! Following a path of properties through the graph.

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::rules::{Place, reversed};
use crate::Graph;
use crate::lists::IntoVec;
use crate::store::{Edge, NodeId};

impl Graph {
    /// The distinct nodes that a path leads to. Each stage is a set, so no path is walked twice.
    pub(crate) fn reach(&self, start: NodeId, path: &[Step]) -> Vec<NodeId> {
        let Some((&first, rest)) = path.split_first() else { return vec![start] };
        let mut nodes = self.values(start, first).map(|edge| self.statements.far(edge)).into_vec();
        for &step in rest {
            let (mut seen, mut next) = (HashSet::new(), Vec::new());
            for &node in &nodes {
                for edge in self.values(node, step) {
                    let far = self.statements.far(edge);
                    if nodes.len() == 1 || seen.insert(far) {
                        next.push(far);
                    }
                }
            }
            nodes = next;
        }
        nodes
    }

    /// Where a path ends when `edge` stands in this place of it.
    pub(crate) fn path_ends(&self, edge: Edge, place: Place) -> Vec<NodeId> {
        self.reach(self.statements.far(edge), place.way_ahead())
    }

    /// Where it starts.
    pub(crate) fn path_starts(&self, edge: Edge, place: Place) -> Vec<NodeId> {
        self.reach(self.statements.near(edge), &place.way_back())
    }

    /// The edges of one way along a path from `start` to `end`, using only those admitted. It sets
    /// out from the end with fewer choices, since the other may be a hub.
    pub(crate) fn route(
        &self,
        start: NodeId,
        path: &[Step],
        end: NodeId,
        admits: &dyn Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let (mut forward, mut backward) =
            (self.edges_under(start, *path.first()?), self.edges_under(end, path.last()?.inverse()));
        while forward.next().is_some() {
            if backward.next().is_none() {
                return Some(
                    self.route_from(end, &reversed(path), start, admits)?
                        .iter()
                        .rev()
                        .map(|edge| edge.turned())
                        .into_vec(),
                );
            }
        }
        self.route_from(start, path, end, admits)
    }

    fn route_from(
        &self,
        start: NodeId,
        path: &[Step],
        end: NodeId,
        admits: &dyn Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let (&last, leading) = path.split_last()?;
        let mut stages: Vec<Vec<Edge>> = Vec::new();
        let mut nodes = vec![start];
        for &step in leading {
            let (mut seen, mut stage) = (HashSet::new(), Vec::new());
            for node in std::mem::take(&mut nodes) {
                for edge in self.edges_under(node, step) {
                    let far = self.statements.far(edge);
                    if admits(edge) && self.gives(edge, step) && seen.insert(far) {
                        stage.push(edge);
                        nodes.push(far);
                    }
                }
            }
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
        admits: &dyn Fn(Edge) -> bool,
    ) -> Option<Vec<Edge>> {
        let row = self.index.property_row(head);
        let between = |start, end| row.follows_from.iter().find_map(|path| self.route(start, path, end, admits));
        between(subject, object).or_else(|| row.symmetric.then(|| between(object, subject))?)
    }
}
