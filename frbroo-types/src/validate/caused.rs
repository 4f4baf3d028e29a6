//! The findings that a transaction has caused: those around what it touched, less those that were there before.
//!
//! At a node, only the steps that the edit bears on are walked, so a hub costs no more than any other node.

use std::collections::BTreeSet;

use frbroo_schema::tables::Step;
use hashbrown::HashSet;

use super::ends::is_accused;
use super::entities::{self, Counter};
use super::fault::{Cause, Fault};
use super::order::Order;
use super::{Finding, differences, link_nodes, statements};
use crate::Graph;
use crate::graph::Membership;
use crate::store::{Edge, NodeId, Statement, StatementId};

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
        let suspects = checker.around(self, &edit).into_iter().map(|it| (self.store()[it.statement], it));
        let mut suspects: Vec<_> = suspects.collect();
        if !suspects.is_empty() {
            self.as_before(|before| suspects.retain(|(statement, fault)| !checker.has(before, statement, fault)));
        }
        let mut faults: Vec<_> = suspects.into_iter().map(|(_, fault)| fault).collect();
        faults.sort_by_key(|fault| (fault.position(), fault.entity));
        self.described(faults)
    }
}

struct Edit {
    added: Vec<StatementId>,
    removed: Vec<StatementId>,
    /// Each node that has other classes now or may have, with those that it had.
    reclassified: Vec<(NodeId, Membership)>,
}

impl Edit {
    fn of(graph: &mut Graph) -> Option<Self> {
        let touched = graph.touched()?;
        // Those that are new to the graph are not listed, and matter only if their classes clash.
        let ends = touched.added.iter().flat_map(|&id| graph.store()[id].ends);
        let clashing = ends.filter(|&node| graph.membership().clash(graph.membership().of(node).set).is_some());
        let nodes: HashSet<_> = touched.reclassified.into_iter().chain(clashing).collect();
        let mut reclassified = Vec::new();
        if !nodes.is_empty() {
            graph.as_before(|before| reclassified.extend(nodes.into_iter().map(|it| (it, before.membership().of(it)))));
        }
        Some(Self { added: touched.added, removed: touched.removed, reclassified })
    }

    /// The statements that came or went, from both ends.
    fn edges(&self) -> impl Iterator<Item = Edge> {
        self.added.iter().chain(&self.removed).flat_map(|id| id.edges())
    }

    /// The statements that are new, or have an end that was not wrong for them before.
    fn suspect_statements(&self, graph: &Graph) -> HashSet<StatementId> {
        let accused = self.reclassified.iter().flat_map(|&(node, before)| {
            let now = graph.membership().of(node);
            let may_be_worse =
                move |step| !is_accused(graph, before, step) || graph.index().property_row(step).wider_range.is_some();
            let is_end = move |step: Step| {
                graph.membership().has_link_nodes()
                    && [step, step.inverse()].iter().any(|&it| graph.index().leads_to_end(it))
            };
            graph.store().edges(node, move |step| (is_accused(graph, now, step) && may_be_worse(step)) || is_end(step))
        });
        let stated = accused.map(Edge::statement).filter(|&id| graph.store()[id].is_stated());
        stated.chain(self.added.iter().copied()).collect()
    }

    /// The edges that may have begun or ceased to give a value of one of these steps, from both ends.
    fn disturbed(&self, graph: &Graph, followed: impl Iterator<Item = Step>) -> Vec<Edge> {
        let followed: Vec<_> = followed.flat_map(|step| [step, step.inverse()]).collect();
        let mut edges: Vec<_> = self.edges().collect();
        for &(node, before) in &self.reclassified {
            let has_flipped = |class| graph.membership().has(before.set, class) != graph.membership().is(node, class);
            let fits_otherwise = |step| graph.index().start(step).class().is_some_and(has_flipped);
            let is_disturbed = |own| {
                let mut above = followed.iter().filter(|&&step| graph.index().implies(own, step));
                above.any(|&step| fits_otherwise(own) || fits_otherwise(step))
            };
            edges.extend(graph.store().edges(node, is_disturbed).flat_map(|edge| edge.statement().edges()));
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
            statements::check_one(graph, id, true, &mut faults);
        }
        let were_sound = edit.reclassified.iter().filter(|(_, before)| graph.membership().clash(before.set).is_none());
        faults.extend(were_sound.filter_map(|&(node, _)| entities::disjoint(graph, node)));

        let touched = edit.edges().map(|edge| all.near(edge)).chain(edit.reclassified.iter().map(|&(node, _)| node));
        let nodes: BTreeSet<_> = touched.filter(|&node| graph.is_link_node(node)).collect();
        faults.extend(nodes.into_iter().filter_map(|node| link_nodes::missing_end(graph, node)));

        let added = edit.added.iter().flat_map(|id| id.edges()).filter(|&edge| graph.is_entity(all.near(edge)));
        let counted = added.filter_map(|edge| Some((all.near(edge), self.counter.counted_as(all.step(edge))?)));
        for (entity, step) in counted.collect::<BTreeSet<_>>() {
            self.counter.check(graph, entity, |own| own == step, &mut faults);
        }
        let timed = edit.edges().filter(|&edge| self.order.compares(all.step(edge))).map(|edge| all.near(edge));
        faults.extend(timed.collect::<HashSet<_>>().into_iter().filter_map(|entity| self.order.fault(graph, entity)));

        for step in differences::compared(graph.index()) {
            let edges = edit.disturbed(graph, differences::followed(graph.index(), step));
            let things = differences::affected(graph, step, &edges);
            faults.extend(things.into_iter().filter_map(|thing| differences::fault(graph, thing, step)));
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
                self.counter.check(before, entity, |own| own == step, &mut found);
                found.iter().any(|old| matches!(old.cause, Cause::TooMany { count: had, .. } if had >= count))
            }
            _ => {
                // It may have been removed and stated again, under another number.
                let id = before.store().find(statement.ends[0], statement.predicate, statement.ends[1]);
                if let Some(id) = id.filter(|&id| before.store()[id].is_stated()) {
                    statements::check_one(before, id, true, &mut found);
                }
                found.iter().any(|old| old.cause.rule() == cause.rule())
            }
        }
    }
}
