//! The findings that a transaction has caused: those around what it touched, less those that were there before.
//!
//! At a node, only the steps that the edit bears on are walked, so a hub costs no more than any other node.

use frbroo_schema::tables::Step;

use super::ends::is_accused;
use super::entities::{self, Counter};
use super::fault::{Cause, Fault};
use super::order::Order;
use super::statements::Value;
use super::{Finding, differences, link_nodes, statements};
use crate::graph::Membership;
use crate::lists::{IntoVec, PushAll};
use crate::store::{Edge, NodeId, Statement, StatementId};
use crate::{Graph, sort};

impl Graph {
    /// The findings of [`validate`](Self::validate) that the innermost open [transaction](Self::transaction)
    /// has caused so far. Outside one, none.
    ///
    /// Its cost follows the edit, not the graph. The [guide](crate::guide::validation#checking-one-edit) says
    /// which findings count as new. It changes nothing, and takes `&mut self` only to look back at the graph as it was.
    ///
    /// ```
    /// # use frbroo_types::{Finding, Rule, prelude::*};
    /// # let mut g = Graph::new();
    /// let (edition, other) = (g.create_blank::<F3>(), g.create_blank::<F3>());
    /// let copy = g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition);
    ///
    /// let outcome: Result<(), Vec<Finding>> = g.transaction(|g| {
    ///     copy.add_r7_is_example_of(g, other);
    ///     let findings = g.new_findings();
    ///     if findings.is_empty() { Ok(()) } else { Err(findings) }
    /// });
    /// assert_eq!(outcome.unwrap_err()[0].rule(), Rule::TooMany);
    /// assert!(copy.r7_is_example_of(&g).eq([edition]));
    /// ```
    #[must_use]
    pub fn new_findings(&mut self) -> Vec<Finding> {
        let Some(edit) = Edit::of(self) else { return Vec::new() };
        let mut checker = Checker { counter: Counter::new(self.index()), order: Order::new(self.index()) };
        let mut faults = checker.around(self, &edit);
        if !faults.is_empty() {
            let statements = faults.iter().map(|fault| self.store()[fault.statement]).into_vec();
            let mut statements = statements.iter();
            self.as_before(|before| {
                faults.retain(|fault| statements.next().is_some_and(|it| !checker.has(before, it, fault)))
            });
        }
        sort::by_key(&mut faults, &|fault| (fault.position(), fault.entity));
        self.described(faults)
    }
}

struct Edit {
    added: Vec<StatementId>,
    /// The statements that came or went, from both ends.
    edges: Vec<Edge>,
    /// Each node that has other classes now or may have, with those that it had.
    reclassified: Vec<(NodeId, Membership)>,
}

impl Edit {
    fn of(graph: &mut Graph) -> Option<Self> {
        let touched = graph.touched()?;
        let (mut nodes, mut edges) = (touched.reclassified, Vec::new());
        for id in &touched.added {
            edges.extend_from_slice(&id.edges());
        }
        // Those that are new to the graph are not listed, and matter only if their classes clash.
        for &edge in &edges {
            let node = graph.store().near(edge);
            if graph.membership().clash(graph.membership().of(node).set).is_some() {
                nodes.push(node);
            }
        }
        for id in &touched.removed {
            edges.extend_from_slice(&id.edges());
        }
        sort::distinct(&mut nodes);
        let mut reclassified = Vec::new();
        if !nodes.is_empty() {
            graph.as_before(|before| {
                reclassified.push_all(nodes.iter().map(|&node| (node, before.membership().of(node))))
            });
        }
        Some(Self { added: touched.added, edges, reclassified })
    }

    /// The statements that are new, or have an end that was not wrong for them before.
    fn suspect_statements(&self, graph: &Graph) -> Vec<StatementId> {
        let (index, mut suspects) = (graph.index(), self.added.clone());
        let is_end = |step: Step| {
            graph.membership().has_link_nodes() && (index.leads_to_end(step) || index.leads_to_end(step.inverse()))
        };
        for &(node, before) in &self.reclassified {
            let now = graph.membership().of(node);
            let may_be_worse =
                |step| !is_accused(graph, before, step) || index.property_row(step).wider_range.is_some();
            for edge in
                graph.store().edges(node, |step| (is_accused(graph, now, step) && may_be_worse(step)) || is_end(step))
            {
                if graph.store()[edge.statement()].is_stated() {
                    suspects.push(edge.statement());
                }
            }
        }
        sort::distinct(&mut suspects);
        suspects
    }

    /// The edges that may have begun or ceased to give a value of one of these steps, from both ends.
    fn disturbed(&self, graph: &Graph, followed: &[Step]) -> Vec<Edge> {
        let mut edges = self.edges.clone();
        for &(node, before) in &self.reclassified {
            let has_flipped = |class| graph.membership().has(before.set, class) != graph.membership().is(node, class);
            let fits_otherwise = |step| graph.index().start(step).class().is_some_and(has_flipped);
            let disturbs =
                |own, step| graph.index().implies(own, step) && (fits_otherwise(own) || fits_otherwise(step));
            let is_disturbed = |own| followed.iter().any(|&step| disturbs(own, step) || disturbs(own, step.inverse()));
            for edge in graph.store().edges(node, is_disturbed) {
                edges.extend_from_slice(&edge.statement().edges());
            }
        }
        edges
    }
}

struct Checker {
    counter: Counter,
    order: Order,
}

impl Checker {
    /// The faults that an edit may have caused.
    fn around(&mut self, graph: &Graph, edit: &Edit) -> Vec<Fault> {
        let (mut faults, all) = (Vec::new(), graph.store());
        for id in edit.suspect_statements(graph) {
            statements::check_one(graph, id, Value::Read, &mut faults);
        }
        let (mut touched, mut timed, mut counted) = (Vec::new(), Vec::new(), Vec::new());
        for &(node, before) in &edit.reclassified {
            touched.push(node);
            if graph.membership().clash(before.set).is_none() {
                faults.push_all(entities::disjoint(graph, node));
            }
        }
        for &edge in &edit.edges {
            let (node, step) = (all.near(edge), all.step(edge));
            touched.push(node);
            if self.order.compares(step) {
                timed.push(node);
            }
            if let Some(step) = self.counter.counted_as(step)
                && all[edge.statement()].is_stated()
                && graph.is_entity(node)
            {
                counted.push((node, step));
            }
        }
        touched.retain(|&node| graph.is_link_node(node));
        sort::distinct(&mut touched);
        for node in touched {
            faults.push_all(link_nodes::missing_end(graph, node));
        }
        sort::distinct(&mut counted);
        for &(entity, step) in &counted {
            self.counter.check(graph, entity, Some(step), &mut faults);
        }
        sort::distinct(&mut timed);
        for entity in timed {
            faults.push_all(self.order.fault(graph, entity));
        }
        for step in differences::compared(graph.index()) {
            let edges = edit.disturbed(graph, &differences::followed(graph.index(), step));
            for thing in differences::affected(graph, step, &edges) {
                faults.push_all(differences::fault(graph, thing, step));
            }
        }
        faults
    }

    /// Whether the graph as it was before has a fault already, or a worse one.
    fn has(&mut self, before: &Graph, statement: &Statement, &Fault { entity, cause, .. }: &Fault) -> bool {
        let mut found = Vec::new();
        match cause {
            // Only those whose classes did not clash are suspected.
            Cause::Disjoint => false,
            Cause::Backwards { .. } => self.order.fault(before, entity).is_some(),
            Cause::ItemDiffers { step, .. } => differences::fault(before, entity, step).is_some(),
            Cause::MissingEnd { .. } => link_nodes::missing_end(before, entity).is_some(),
            Cause::TooMany { step, count } => {
                self.counter.check(before, entity, Some(step), &mut found);
                found.iter().any(|old| matches!(old.cause, Cause::TooMany { count: had, .. } if had >= count))
            }
            _ => {
                // It may have been removed and stated again, under another number.
                let id = before.store().find(statement.ends[0], statement.predicate, statement.ends[1]);
                if let Some(id) = id.filter(|&id| before.store()[id].is_stated()) {
                    statements::check_one(before, id, Value::Read, &mut found);
                }
                found.iter().any(|old| old.cause.rule() == cause.rule())
            }
        }
    }
}
