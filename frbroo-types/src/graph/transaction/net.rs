//! Reads from the logs what a transaction has done.

use frbroo_schema::tables::Step;
use hashbrown::{HashMap, HashSet};
use oxrdf::{GraphName, NamedOrBlankNode, NamedOrBlankNodeRef, Term, Triple};

use super::{Change, Changes};
use crate::graph::identity::SAME_AS;
use crate::graph::names::GraphNumber;
use crate::graph::savepoint::Savepoint;
use crate::store::{NodeId, StatementId};
use crate::{Graph, sort};

/// How far to look for the statement that followed a removed one. A ring with other predicates in it is short.
const LOOK_AHEAD: usize = 64;

/// What the innermost transaction has touched.
pub(crate) struct Touched {
    /// The statements that were stated before, and are no longer.
    pub removed: Vec<StatementId>,
    pub added: Vec<StatementId>,
    /// The nodes whose classes are not as they were.
    pub reclassified: Vec<NodeId>,
}

impl Graph {
    /// What the innermost open [transaction](Self::transaction) has changed so far. Outside one, nothing.
    ///
    /// ```
    /// # use frbroo_types::{Error, prelude::*};
    /// # let mut g = Graph::new();
    /// let copy = g.create::<F5>("https://example.org/copy/1")?.add_label(&mut g, "Foxed");
    /// let changes = g.transaction(|g| {
    ///     copy.remove_label(g, "Foxed").add_label(g, "Signed");
    ///     Ok::<_, Error>(g.changes())
    /// })?;
    /// assert_eq!((changes.removed().len(), changes.added().len()), (1, 1));
    ///
    /// g.undo(&changes)?;
    /// assert!(copy.labels(&g).eq(["Foxed"]));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn changes(&self) -> Changes {
        let Some(savepoint) = self.innermost.0 else { return Changes::default() };
        let before = Before::new(self, savepoint);
        let removed = self.statements.removed_since(savepoint.statements, savepoint.first_new);
        let mut steps = before.removals(&removed);

        let mut dropped = HashSet::new();
        for &id in &removed {
            for &node in &self.statements[id].ends {
                if !self.terms.is_literal(node) && self.is_bare_name(node) && dropped.insert(node) {
                    steps.push(Change::Dropped(before.name(node)));
                }
            }
        }
        for &node in &before.renamed {
            let is_gone =
                self.classes.of(node).is_deleted || (dropped.contains(&node) && !self.statements.is_linked(node));
            if !is_gone || self.graph_names.number_of(node).is_some() {
                steps.push(before.rename(node));
            }
        }
        let mut classified = Vec::new();
        for id in self.added_since(savepoint) {
            let statement = &self.statements[id];
            if statement.step == Step::TYPE && self.has_statement_before(statement.ends[0], savepoint.first_new) {
                classified.push(statement.ends[0]);
            }
            for graph in self.graph_names.of(id) {
                steps.push(Change::Added(self.quad(id, graph).into_owned()));
            }
        }
        for &(id, graph) in &before.entered {
            if self.statements[id].is_stated() {
                steps.push(Change::Added(self.quad(id, graph).into_owned()));
            }
        }
        sort::distinct(&mut classified);
        for node in classified {
            steps.push(Change::Classified(self.terms.resource(node).into_owned()));
        }
        for (name, namespace) in &self.prefixes[savepoint.prefix_count..] {
            steps.push(Change::Prefix { name: name.clone(), namespace: namespace.clone() });
        }
        Changes(steps)
    }

    fn has_statement_before(&self, node: NodeId, first_new: StatementId) -> bool {
        let first = self.all_edges(node).find(|edge| self.statements[edge.statement()].is_stated());
        first.is_some_and(|edge| edge.statement() < first_new)
    }

    /// Whether a node has no statement, or is no more than the IRI that a merged entity leaves behind.
    pub(in crate::graph) fn is_bare_name(&self, node: NodeId) -> bool {
        let same_as = self.terms.iri(node).and_then(|_| self.terms.find_predicate(SAME_AS));
        let mut edges = self.all_edges(node);
        edges.all(|edge| !edge.is_from_subject() && Some(self.statements[edge.statement()].predicate) == same_as)
    }

    pub(super) fn added_since(&self, savepoint: Savepoint) -> Vec<StatementId> {
        let mut added = Vec::new();
        for number in savepoint.first_new.0..self.statements.end().0 {
            if self.statements[StatementId(number)].is_stated() {
                added.push(StatementId(number));
            }
        }
        added
    }

    pub(crate) fn touched(&self) -> Option<Touched> {
        let savepoint = self.innermost.0?;
        Some(Touched {
            removed: self.statements.removed_since(savepoint.statements, savepoint.first_new),
            added: self.added_since(savepoint),
            reclassified: self.classes.changed_since(savepoint.classes),
        })
    }
}

/// Names and graphs as they were when the transaction began.
struct Before<'g> {
    graph: &'g Graph,
    savepoint: Savepoint,
    /// In the order of the nodes.
    renamed: Vec<NodeId>,
    names: HashMap<NodeId, NamedOrBlankNodeRef<'g>>,
    /// The older statements that have entered a graph, in order.
    entered: Vec<(StatementId, GraphNumber)>,
}

impl<'g> Before<'g> {
    fn new(graph: &'g Graph, savepoint: Savepoint) -> Self {
        let (mut names, mut touched) = (HashMap::new(), Vec::new());
        for (node, name) in graph.terms.renames_since(savepoint.terms) {
            if node < savepoint.first_new_node && !names.contains_key(&node) {
                names.insert(node, name.as_ref());
                touched.push(node);
            }
        }
        // When an entity that names a graph is deleted, a new node bears the name, and so has its past.
        for (number, old) in graph.graph_names.moved_since(savepoint.graph_names) {
            if let Some(heir) = graph.graph_names.node(number).filter(|_| old < savepoint.first_new_node) {
                let name = names.get(&old).copied().unwrap_or_else(|| graph.terms.resource(old));
                names.insert(heir, name);
                touched.push(heir);
            }
        }
        sort::distinct(&mut touched);
        let (mut renamed, mut entered) = (Vec::new(), Vec::new());
        for node in touched {
            if names[&node] != graph.terms.resource(node) {
                renamed.push(node);
            }
        }
        for (id, number) in graph.graph_names.entered_since(savepoint.graph_names) {
            if id < savepoint.first_new {
                entered.push((id, number));
            }
        }
        sort::ascending(&mut entered);
        Self { graph, savepoint, renamed, names, entered }
    }

    fn name(&self, node: NodeId) -> NamedOrBlankNode {
        self.names.get(&node).copied().unwrap_or_else(|| self.graph.terms.resource(node)).into_owned()
    }

    fn term(&self, node: NodeId) -> Term {
        self.graph.terms.literal(node).map_or_else(|| self.name(node).into(), |literal| literal.into_owned().into())
    }

    fn triple(&self, id: StatementId) -> Triple {
        let statement = &self.graph.statements[id];
        let predicate = self.graph.terms.predicate(statement.predicate);
        Triple::new(self.name(statement.ends[0]), predicate, self.term(statement.ends[1]))
    }

    fn graphs(&self, id: StatementId) -> Vec<GraphName> {
        let mut graphs = Vec::new();
        for number in self.graph.graph_names.of(id) {
            if self.entered.binary_search(&(id, number)).is_err() {
                let node = self.graph.graph_names.node(number);
                graphs.push(node.map_or(GraphName::DefaultGraph, |node| self.name(node).into()));
            }
        }
        graphs
    }

    /// `removed` is in order.
    fn removals(&self, removed: &[StatementId]) -> Vec<Change> {
        // From the last to the first, so that a removed neighbour already knows what stayed after it.
        let mut followers = vec![None; removed.len()];
        for position in (0..removed.len()).rev() {
            followers[position] = self.follower(removed[position], removed, &followers);
        }
        let mut steps = Vec::new();
        for position in 0..removed.len() {
            let (id, before) = (removed[position], followers[position].map(|node| self.term(node)));
            steps.push(Change::Removed { statement: self.triple(id), graphs: self.graphs(id), before });
        }
        steps
    }

    /// The object of the next statement of this subject and predicate that stayed.
    fn follower(&self, id: StatementId, removed: &[StatementId], followers: &[Option<NodeId>]) -> Option<NodeId> {
        let (statements, mut edge) = (&self.graph.statements, id.edges()[0]);
        for _ in 0..LOOK_AHEAD {
            edge = statements.after(edge)?;
            let other = &statements[edge.statement()];
            if edge.statement() >= self.savepoint.first_new {
                break;
            } else if !edge.is_from_subject() || other.predicate != statements[id].predicate {
                continue;
            } else if other.is_stated() {
                return Some(other.ends[1]);
            } else if let Ok(position) = removed.binary_search(&edge.statement()) {
                return followers[position];
            }
        }
        None
    }

    fn rename(&self, node: NodeId) -> Change {
        let (graph, mut statements) = (self.graph, Vec::new());
        let mut add = |id| {
            if id < self.savepoint.first_new && graph.statements[id].is_stated() {
                for name in &self.graphs(id) {
                    statements.push(self.triple(id).in_graph(name.clone()));
                }
            }
        };
        for edge in graph.all_edges(node) {
            add(edge.statement());
        }
        if let Some(number) = graph.graph_names.number_of(node) {
            for (id, _) in graph.statements.iter() {
                if graph.graph_names.is_in(id, number) {
                    add(id);
                }
            }
        }
        Change::Renamed { from: self.name(node), to: graph.terms.resource(node).into_owned(), statements }
    }
}
