//! Reads from the logs what a transaction has done.

use hashbrown::{HashMap, HashSet};
use oxrdf::{GraphName, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, Term, Triple};

use super::{Change, Changes};
use crate::Graph;
use crate::graph::identity::SAME_AS;
use crate::graph::names::GraphNumber;
use crate::graph::savepoint::Savepoint;
use crate::store::{NodeId, StatementId};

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

        let mut seen = HashSet::new();
        let ends = removed.iter().flat_map(|&id| self.statements[id].ends);
        let dropped = ends.filter(|&node| !self.terms.is_literal(node) && self.is_bare_name(node));
        steps.extend(dropped.filter(|&node| seen.insert(node)).map(|node| Change::Dropped(before.name(node))));
        seen.retain(|&node| !self.statements.is_linked(node));
        steps.extend(before.renames(&seen));

        let added = self.added_since(savepoint).flat_map(|id| self.graph_names.of(id).map(move |graph| (id, graph)));
        let entered = before.entered().filter(|&(id, _)| self.statements[id].is_stated());
        steps.extend(added.chain(entered).map(|(id, graph)| Change::Added(self.quad(id, graph).into_owned())));
        let prefixes = self.prefixes[savepoint.prefix_count..].iter().cloned();
        steps.into_iter().chain(prefixes.map(|(name, namespace)| Change::Prefix { name, namespace })).collect()
    }

    /// Whether a node has no statement, or is no more than the IRI that a merged entity leaves behind.
    pub(in crate::graph) fn is_bare_name(&self, node: NodeId) -> bool {
        let same_as = self.terms.iri(node).and_then(|_| self.terms.find_predicate(SAME_AS));
        let mut edges = self.statements.edges(node, |_| true);
        edges.all(|edge| !edge.is_from_subject() && Some(self.statements[edge.statement()].predicate) == same_as)
    }

    fn added_since(&self, savepoint: Savepoint) -> impl Iterator<Item = StatementId> {
        (savepoint.first_new.0..self.statements.end().0).map(StatementId).filter(|&id| self.statements[id].is_stated())
    }

    pub(crate) fn touched(&self) -> Option<Touched> {
        let savepoint = self.innermost.0?;
        Some(Touched {
            removed: self.statements.removed_since(savepoint.statements, savepoint.first_new),
            added: self.added_since(savepoint).collect(),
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
        let renames = graph.terms.renames_since(savepoint.terms).rev().filter(|it| it.0 < savepoint.first_new_node);
        let mut names: HashMap<_, _> = renames.map(|(node, name)| (node, name.as_ref())).collect();
        // When an entity that names a graph is deleted, a new node bears the name, and so has its past.
        for (number, old) in graph.graph_names.moved_since(savepoint.graph_names) {
            if let Some(heir) = graph.graph_names.node(number).filter(|_| old < savepoint.first_new_node) {
                let name = names.get(&old).copied().unwrap_or_else(|| graph.terms.resource(old));
                names.insert(heir, name);
            }
        }
        names.retain(|&node, name| *name != graph.terms.resource(node));
        let mut renamed: Vec<_> = names.keys().copied().collect();
        renamed.sort_unstable();
        let mut entered: Vec<_> = graph.graph_names.entered_since(savepoint.graph_names).collect();
        entered.retain(|&(id, _)| id < savepoint.first_new);
        entered.sort_unstable();
        Self { graph, savepoint, renamed, names, entered }
    }

    fn entered(&self) -> impl Iterator<Item = (StatementId, GraphNumber)> {
        self.entered.iter().copied()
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

    fn graphs(&self, id: StatementId) -> impl Iterator<Item = GraphName> {
        let graphs =
            self.graph.graph_names.of(id).filter(move |&graph| self.entered.binary_search(&(id, graph)).is_err());
        let node = |graph| self.graph.graph_names.node(graph);
        graphs.map(move |graph| node(graph).map_or(GraphName::DefaultGraph, |node| self.name(node).into()))
    }

    fn quads(&self, id: StatementId) -> impl Iterator<Item = Quad> {
        self.graphs(id).map(move |graph| self.triple(id).in_graph(graph))
    }

    fn removals(&self, removed: &[StatementId]) -> Vec<Change> {
        let statements = &self.graph.statements;
        // From the last to the first, so that a removed neighbour already knows what stayed after it.
        let mut followers = HashMap::new();
        for &id in removed.iter().rev() {
            let ahead = std::iter::successors(statements.after(id.edges()[0]), |&edge| statements.after(edge));
            let older = ahead.take(LOOK_AHEAD).take_while(|edge| edge.statement() < self.savepoint.first_new);
            let mut siblings = older.filter(|edge| edge.is_from_subject()).map(|edge| edge.statement());
            let follower = siblings.find_map(|other| match &statements[other] {
                sibling if sibling.predicate != statements[id].predicate => None,
                sibling if sibling.is_stated() => Some(Some(sibling.ends[1])),
                _ => followers.get(&other).copied(),
            });
            followers.insert(id, follower.flatten());
        }
        let step = |id| Change::Removed {
            statement: self.triple(id),
            graphs: self.graphs(id).collect(),
            before: followers[&id].map(|node| self.term(node)),
        };
        removed.iter().copied().map(step).collect()
    }

    fn renames(&self, dropped: &HashSet<NodeId>) -> impl Iterator<Item = Change> {
        let graph = self.graph;
        let is_wanted = |node: &NodeId| {
            graph.graph_names.number_of(*node).is_some()
                || !(dropped.contains(node) || graph.classes.of(*node).is_deleted)
        };
        self.renamed.iter().copied().filter(is_wanted).map(move |node| {
            let mut ids: Vec<_> = graph.statements.edges(node, |_| true).map(|edge| edge.statement()).collect();
            if let Some(number) = graph.graph_names.number_of(node) {
                ids.extend(graph.statements.iter().map(|(id, _)| id).filter(|&id| graph.graph_names.is_in(id, number)));
            }
            ids.retain(|&id| id < self.savepoint.first_new && graph.statements[id].is_stated());
            let statements = ids.into_iter().flat_map(|id| self.quads(id)).collect();
            Change::Renamed { from: self.name(node), to: graph.terms.resource(node).into_owned(), statements }
        })
    }
}
