//! Which graphs each statement is in.

use std::collections::BTreeSet;

use hashbrown::HashMap;

use crate::lists::IntoVec;
use crate::sort::Key;
use crate::store::{Log, Mark, NodeId, StatementId, Statements, make_room};

/// The default graph, or a named one. Names are numbered in order of first use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GraphNumber(u32);

crate::sort::keys! {
    GraphNumber: 32 = |graph| graph.0;
}

impl GraphNumber {
    pub const DEFAULT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// It is empty until a graph is named.
#[derive(Default)]
pub(crate) struct GraphNames {
    /// The name of each graph after the default one.
    nodes: Vec<NodeId>,
    numbers: HashMap<NodeId, GraphNumber>,
    /// The first graph of each statement, as far as the last one for which that has a name.
    first: Vec<GraphNumber>,
    /// Each further graph of a statement, as the bits of the pair. `Statements` has a set of the same type.
    further: BTreeSet<u128>,
    /// The graph that the caller has chosen for what is stated now, if any.
    pub target: Option<GraphNumber>,
    pub log: Log<Entry>,
}

pub(crate) enum Entry {
    Numbered,
    /// A graph, and the node that had its number.
    Renamed(GraphNumber, NodeId),
    Entered(StatementId, GraphNumber),
}

/// A copy has no target, since nothing would ever end it.
impl Clone for GraphNames {
    fn clone(&self) -> Self {
        Self { first: self.first.clone(), further: self.further.clone(), ..self.without_statements() }
    }
}

impl GraphNames {
    /// The same numbers for the same names.
    pub fn without_statements(&self) -> Self {
        Self { nodes: self.nodes.clone(), numbers: self.numbers.clone(), ..Self::default() }
    }

    /// Whether every statement is surely in the default graph alone.
    #[inline]
    pub fn is_unused(&self) -> bool {
        self.first.is_empty() && self.further.is_empty()
    }

    /// How many numbers there are, that of the default graph included.
    pub fn count(&self) -> usize {
        self.nodes.len() + 1
    }

    pub fn number(&mut self, name: NodeId) -> GraphNumber {
        *self.numbers.entry(name).or_insert_with(|| {
            self.nodes.push(name);
            self.log.record(|| Entry::Numbered);
            GraphNumber(self.nodes.len() as u32)
        })
    }

    /// The name, unless it is the default graph.
    #[inline]
    pub fn node(&self, graph: GraphNumber) -> Option<NodeId> {
        graph.index().checked_sub(1).map(|index| self.nodes[index])
    }

    /// If `old` names a graph, the node from `new` does from now on. That one must name none yet.
    pub fn rename(&mut self, old: NodeId, new: impl FnOnce() -> NodeId) {
        if let Some(graph) = self.numbers.remove(&old) {
            let new = new();
            self.nodes[graph.index() - 1] = new;
            self.numbers.insert(new, graph);
            self.log.record(|| Entry::Renamed(graph, old));
        }
    }

    pub fn number_of(&self, name: NodeId) -> Option<GraphNumber> {
        self.numbers.get(&name).copied()
    }

    /// Frees the name of a graph that has no statement.
    pub fn retire(&mut self, name: NodeId) {
        if let Some(graph) = self.numbers.remove(&name) {
            self.log.record(|| Entry::Renamed(graph, name));
        }
    }

    /// Each graph whose name has left a node, with that node, in order.
    pub fn moved_since(&self, mark: Mark) -> impl Iterator<Item = (GraphNumber, NodeId)> {
        self.log.since(mark).iter().filter_map(|entry| match *entry {
            Entry::Renamed(graph, old) => Some((graph, old)),
            _ => None,
        })
    }

    pub fn entered_since(&self, mark: Mark) -> impl Iterator<Item = (StatementId, GraphNumber)> {
        self.log.since(mark).iter().filter_map(|entry| match *entry {
            Entry::Entered(id, graph) => Some((id, graph)),
            _ => None,
        })
    }

    pub fn undo(&mut self, mark: Mark, first_new: StatementId) {
        self.first.truncate(first_new.index());
        while let Some(entry) = self.log.pop(mark) {
            match entry {
                Entry::Numbered => _ = self.nodes.pop().map(|name| self.numbers.remove(&name)),
                Entry::Renamed(graph, old) => {
                    self.numbers.remove(&std::mem::replace(&mut self.nodes[graph.index() - 1], old));
                    self.numbers.insert(old, graph);
                }
                Entry::Entered(id, graph) => _ = self.further.remove(&(id, graph).bits()),
            }
        }
    }

    /// Each graph of a statement once, starting with the one that it was first stated in.
    pub fn of(&self, id: StatementId) -> impl Iterator<Item = GraphNumber> {
        let (mut first, mut further) =
            (Some(self.first_of(id)), self.further.range((id, 0_u32).bits()..=(id, u32::MAX).bits()));
        std::iter::from_fn(move || first.take().or_else(|| further.next().map(|&pair| GraphNumber(pair as u32))))
    }

    pub fn first_of(&self, id: StatementId) -> GraphNumber {
        self.first.get(id.index()).copied().unwrap_or_default()
    }

    pub fn is_in(&self, id: StatementId, graph: GraphNumber) -> bool {
        self.first_of(id) == graph || self.further.contains(&(id, graph).bits())
    }

    /// Places a new statement.
    #[inline]
    pub fn stated(&mut self, id: StatementId) {
        if let Some(graph) = self.target.filter(|&graph| graph != GraphNumber::DEFAULT) {
            self.set_first(id, graph);
        }
    }

    /// Places a statement that was there already.
    #[inline]
    pub fn stated_again(&mut self, id: StatementId) {
        if let Some(graph) = self.target {
            self.add(id, graph);
        }
    }

    fn set_first(&mut self, id: StatementId, graph: GraphNumber) {
        while graph != GraphNumber::DEFAULT && self.first.len() <= id.index() {
            make_room(&mut self.first).push(GraphNumber::DEFAULT);
        }
        if let Some(first) = self.first.get_mut(id.index()) {
            *first = graph;
        }
    }

    fn add(&mut self, id: StatementId, graph: GraphNumber) {
        if self.first_of(id) != graph && self.further.insert((id, graph).bits()) {
            self.log.record(|| Entry::Entered(id, graph));
        }
    }

    /// Puts a statement into these graphs. A new one is then in no other, unless there are none.
    pub fn place(&mut self, id: StatementId, graphs: &[GraphNumber], is_new: bool) {
        for (position, &graph) in graphs.iter().enumerate() {
            if is_new && position == 0 { self.set_first(id, graph) } else { self.add(id, graph) }
        }
    }

    /// As `place`, with the graphs that a statement is in elsewhere.
    pub fn place_like(&mut self, id: StatementId, source: &Self, model: StatementId, mut is_new: bool) {
        for graph in source.of(model) {
            self.place(id, &[graph], std::mem::take(&mut is_new));
        }
    }

    /// Puts a statement into the graphs of the one that it stands for. A new one is then in no other.
    #[inline]
    pub fn inherit(&mut self, old: StatementId, id: StatementId, is_new: bool) {
        if !self.is_unused() {
            self.place(id, &self.of(old).into_vec(), is_new);
        }
    }

    /// Closes the gaps that `statements` is about to close.
    pub fn compact(&mut self, statements: &Statements) {
        if self.is_unused() {
            return;
        }
        let (first, further) = (std::mem::take(&mut self.first), std::mem::take(&mut self.further));
        let old = Self { first, further, ..Self::default() };
        for (new, (id, _)) in statements.iter().enumerate() {
            self.place_like(StatementId(new as u32), &old, id, true);
        }
    }
}
