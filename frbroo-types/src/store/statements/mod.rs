//! Statements in the order stated, each linked into a ring at both of its ends.
//!
//! A node with few statements has one ring. One with many, a hub, has a ring for each step and for each
//! unknown predicate, so that its size does not slow its other properties. Two nodes' common statements are found by walking
//! the smaller, or from an index where both are hubs.

mod undo;

use std::collections::BTreeSet;
use std::iter::from_fn;
use std::sync::OnceLock;

use frbroo_schema::tables::Step;

use super::hub::Hub;
use super::statement::{Edge, Entry, State, Statement, StatementId, pair_key};
use super::{Buckets, Cursor, Log, NodeId, PredicateId, make_room, next_id};
use crate::lists::IntoVec;
use crate::sort;

/// The most edges that share one ring.
const SMALL: u32 = 24;
/// The degree that marks a hub.
const HUB: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// The start of the ring, or for a hub its number.
    first: Edge,
    degree: u32,
}

const UNLINKED: Node = Node { first: Edge::NONE, degree: 0 };

#[derive(Clone, Default)]
pub(crate) struct Statements {
    all: Vec<Statement>,
    nodes: Vec<Node>,
    hubs: Vec<Hub>,
    /// The `pair_key` of each statement that joins two hubs.
    between_hubs: BTreeSet<u128>,
    removed: usize,
    by_predicate: OnceLock<Buckets>,
    pub log: Log<Entry>,
}

impl std::ops::Index<StatementId> for Statements {
    type Output = Statement;

    #[inline]
    fn index(&self, id: StatementId) -> &Statement {
        &self.all[id.index()]
    }
}

impl Statements {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.all.len() - self.removed
    }

    /// The number that the next one gets.
    pub fn end(&self) -> StatementId {
        StatementId(self.all.len() as u32)
    }

    pub fn iter(&self) -> impl Iterator<Item = (StatementId, &Statement)> + Clone {
        let mut next = StatementId(0);
        from_fn(move || {
            loop {
                let (id, statement) = (next, self.all.get(next.index())?);
                next.0 += 1;
                if !statement.is_removed() {
                    return Some((id, statement));
                }
            }
        })
    }

    pub fn stated(&self) -> impl Iterator<Item = (StatementId, &Statement)> {
        self.iter().filter(|(_, statement)| statement.is_stated())
    }

    /// The numbers of each predicate's statements, among them some that were removed or rolled back.
    pub fn by_predicate(&self) -> &Buckets {
        self.by_predicate.get_or_init(|| Buckets::new(self.all.len(), |id| Some(self.all[id].predicate.0 as usize)))
    }

    pub fn reserve(&mut self, additional: usize) {
        if self.all.capacity() - self.all.len() < additional {
            self.all.reserve_exact(additional.max(self.all.len() / 4));
        }
    }

    /// The node that an edge starts at.
    #[inline]
    pub fn near(&self, edge: Edge) -> NodeId {
        self[edge.statement()].ends[edge.side()]
    }

    /// The node that an edge leads to.
    #[inline]
    pub fn far(&self, edge: Edge) -> NodeId {
        self[edge.statement()].ends[edge.side() ^ 1]
    }

    /// What an edge means, read from its near node.
    #[inline]
    pub fn step(&self, edge: Edge) -> Step {
        edge.step(&self.all)
    }

    #[inline]
    pub(super) fn next(&self, edge: Edge) -> Edge {
        edge.next(&self.all)
    }

    #[inline]
    fn node(&self, node: NodeId) -> Node {
        self.nodes.get(node.index()).copied().unwrap_or(UNLINKED)
    }

    /// Starts a walk over a node's edges. It gives all that are `wanted`, and may give others.
    #[inline]
    pub fn cursor(&self, node: NodeId, wanted: impl Fn(Step) -> bool) -> Cursor {
        match self.node(node) {
            Node { first, degree: HUB } => self.hubs[first.0 as usize].cursor(&wanted),
            Node { first, .. } => Cursor::new(first),
        }
    }

    /// The next edge of a walk that has a wanted step.
    #[inline]
    pub fn advance(&self, cursor: &mut Cursor, wanted: impl Fn(Step) -> bool) -> Option<Edge> {
        cursor.find(&self.all, wanted)
    }

    /// Loads the next eight cache lines at once. A node's statements mostly lie together, but a ring tells of each only
    /// once the one before has come from memory.
    #[inline]
    pub fn fetch_ahead(&self, cursor: &Cursor) {
        let start = cursor.peek().statement().index();
        if let Some(ahead) = self.all.get(start..start + 17) {
            std::hint::black_box(ahead.iter().step_by(2).fold(0, |all, statement| all ^ statement.step.0));
        }
    }

    /// A node's edges with a wanted step, in the order stated.
    #[inline]
    pub fn edges(&self, node: NodeId, wanted: impl Fn(Step) -> bool) -> impl Iterator<Item = Edge> {
        let mut cursor = self.cursor(node, &wanted);
        from_fn(move || {
            loop {
                let edge = cursor.next(&self.all)?;
                if wanted(self.step(edge)) {
                    return Some(edge);
                }
            }
        })
    }

    /// All of a node's edges, in the order stated.
    pub fn all_edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self.edges(node, |_| true)
    }

    /// Those with exactly this step.
    pub fn edges_of(&self, node: NodeId, step: Step) -> impl Iterator<Item = Edge> {
        self.edges(node, move |own| own == step)
    }

    /// The statements that have a node as their subject (side 0) or object (side 1), and this predicate if one is given.
    pub fn at_side(
        &self,
        node: NodeId,
        side: usize,
        predicate: Option<(PredicateId, Step)>,
    ) -> impl Iterator<Item = StatementId> {
        let mut cursor = match self.node(node) {
            Node { first, degree: HUB } => self.hubs[first.0 as usize].cursor_at(side, predicate),
            Node { first, .. } => Cursor::new(first),
        };
        from_fn(move || {
            loop {
                let edge = cursor.next(&self.all)?;
                if edge.side() == side && predicate.is_none_or(|(wanted, _)| self[edge.statement()].predicate == wanted)
                {
                    return Some(edge.statement());
                }
            }
        })
    }

    /// The steps of a node's stated and implied edges, perhaps with repeats. A hub gives few.
    pub fn stated_steps(&self, node: NodeId) -> Vec<Step> {
        let first_stated = |cursor: &mut Cursor| loop {
            let edge = cursor.next(&self.all)?;
            if self[edge.statement()].is_asserted() {
                return Some(self.step(edge));
            }
        };
        match self.node(node) {
            Node { first, degree: HUB } => {
                self.hubs[first.0 as usize].rings().filter_map(|first| first_stated(&mut Cursor::new(first))).into_vec()
            }
            Node { first, .. } => {
                let mut cursor = Cursor::new(first);
                from_fn(|| first_stated(&mut cursor)).into_vec()
            }
        }
    }

    pub fn is_linked(&self, node: NodeId) -> bool {
        self.all_edges(node).next().is_some()
    }

    /// Calls `visit` with each edge from `near` to `far`, in no fixed order, until it gives true.
    #[inline]
    pub fn find_between(&self, near: NodeId, far: NodeId, visit: impl FnMut(Edge) -> bool) -> Option<Edge> {
        self.search(near, far, None, visit)
    }

    /// Every edge from `near` to `far`, in the order stated.
    pub fn between(&self, near: NodeId, far: NodeId) -> Vec<Edge> {
        let mut edges = Vec::new();
        self.find_between(near, far, |edge| {
            edges.push(edge);
            false
        });
        sort::ascending(&mut edges);
        edges
    }

    /// The statement with exactly these terms.
    #[inline]
    pub fn find(&self, subject: NodeId, predicate: PredicateId, object: NodeId) -> Option<StatementId> {
        let is_this = |edge: Edge| edge.is_from_subject() && self[edge.statement()].predicate == predicate;
        self.search(subject, object, Some(predicate), is_this).map(Edge::statement)
    }

    /// Whether any statement joins the two.
    #[inline]
    pub fn are_joined(&self, a: NodeId, b: NodeId) -> bool {
        self.find_between(a, b, |_| true).is_some()
    }

    #[inline]
    fn search(
        &self,
        near: NodeId,
        far: NodeId,
        predicate: Option<PredicateId>,
        mut visit: impl FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        let (near_node, far_node) = (self.node(near), self.node(far));
        if near_node.degree == HUB && far_node.degree == HUB {
            return self.search_hubs(near, far, predicate, &mut visit);
        }
        let (start, target, turn) =
            if near_node.degree <= far_node.degree { (near_node, far, 0) } else { (far_node, near, 1) };
        let mut edge = start.first;
        for _ in 0..start.degree {
            if self.far(edge) == target && visit(Edge(edge.0 ^ turn)) {
                return Some(Edge(edge.0 ^ turn));
            }
            edge = self.next(edge);
        }
        None
    }

    fn search_hubs(
        &self,
        near: NodeId,
        far: NodeId,
        predicate: Option<PredicateId>,
        visit: &mut dyn FnMut(Edge) -> bool,
    ) -> Option<Edge> {
        let key = |bound| pair_key([near, far], predicate.unwrap_or(PredicateId(bound)), StatementId(bound));
        for &key in self.between_hubs.range(key(0)..=key(u32::MAX)) {
            for edge in StatementId(key as u32).edges() {
                if self.near(edge) == near && visit(edge) {
                    return Some(edge);
                }
            }
        }
        None
    }

    /// Adds a statement that is not there yet. `is_joined` is what `are_joined` says of its ends.
    #[inline]
    pub fn push(&mut self, mut statement: Statement, is_joined: bool) -> StatementId {
        let id = StatementId(next_id(self.all.len()));
        let [subject, object] = statement.ends;
        while self.nodes.len() <= subject.max(object).index() {
            make_room(&mut self.nodes).push(UNLINKED);
        }
        for node in statement.ends {
            // One short of the limit leaves room for both edges of a statement about itself.
            if (SMALL - 1..HUB).contains(&self.node(node).degree) {
                self.make_hub(node);
            }
        }
        statement.has_parallel = is_joined || subject == object;
        make_room(&mut self.all).push(statement);
        self.by_predicate.take();
        for edge in id.edges() {
            self.link(edge);
        }
        if self.joins_hubs(id) {
            self.between_hubs.insert(statement.pair_key(id));
        }
        self.log.record(|| Entry::Pushed);
        id
    }

    pub fn remove(&mut self, id: StatementId) {
        self.detach(id);
        let state = std::mem::replace(&mut self.all[id.index()].state, State::Removed);
        self.log.record(|| Entry::Removed(id, state));
        self.removed += 1;
    }

    fn detach(&mut self, id: StatementId) {
        if self.joins_hubs(id) {
            self.between_hubs.remove(&self[id].pair_key(id));
        }
        for edge in id.edges() {
            self.unlink(edge);
        }
    }

    #[inline]
    fn joins_hubs(&self, id: StatementId) -> bool {
        self[id].ends.iter().all(|&node| self.node(node).degree == HUB)
    }

    #[cold]
    fn make_hub(&mut self, node: NodeId) {
        let edges = self.all_edges(node).into_vec();
        self.nodes[node.index()] = Node { first: Edge(next_id(self.hubs.len())), degree: HUB };
        self.hubs.push(Hub::default());
        self.log.record(|| Entry::MadeHub(node));
        for edge in edges {
            self.link(edge);
            let id = edge.statement();
            if self.joins_hubs(id) {
                self.between_hubs.insert(self[id].pair_key(id));
            }
        }
    }

    /// The start of the ring that an edge belongs in, after changing the degree of its node.
    #[inline]
    fn ring(&mut self, edge: Edge, change: i32) -> &mut Edge {
        let (near, step, predicate) = (self.near(edge), self.step(edge), self[edge.statement()].predicate);
        let node = &mut self.nodes[near.index()];
        if node.degree != HUB {
            node.degree = node.degree.wrapping_add_signed(change);
            return &mut node.first;
        }
        self.hubs[node.first.0 as usize].count(step, predicate, edge.side(), change)
    }

    #[inline]
    fn chain(&mut self, before: Edge, after: Edge) {
        self.all[before.statement().index()].next[before.side()] = after;
        self.all[after.statement().index()].previous[after.side()] = before;
    }

    #[inline]
    fn link(&mut self, edge: Edge) {
        let start = self.ring(edge, 1);
        if *start == Edge::NONE {
            *start = edge;
            return self.chain(edge, edge);
        }
        let first = *start;
        self.chain(self[first.statement()].previous[first.side()], edge);
        self.chain(edge, first);
    }

    fn unlink(&mut self, edge: Edge) {
        let (previous, next) = (self[edge.statement()].previous[edge.side()], self.next(edge));
        let start = self.ring(edge, -1);
        if *start == edge {
            *start = if next == edge { Edge::NONE } else { next };
        }
        self.chain(previous, next);
    }

    /// Whether enough were removed to pay for a pass over everything. A transaction needs the numbers to stay.
    pub fn is_sparse(&self) -> bool {
        !self.log.is_on() && self.removed > (self.len() + self.nodes.len()) / 2 + 16
    }

    /// Closes the gaps that removals left, which renumbers the statements.
    pub fn compact(&mut self) {
        for (_, statement) in std::mem::take(self).iter() {
            self.push(*statement, statement.has_parallel);
        }
    }
}
