//! What is known of each node of the catalogue, and the questions that rules ask of it.

use frbroo_types::rewrite::{Node, Rewrite, Stated};
use hashbrown::HashMap;

use super::model::{Classes, NewClass};
use super::plan::Plan;
use super::rule::{Condition, Nodes, Row, Rule, Way};
use crate::{ClassInfo, PropertyInfo};

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// In LRMoo, before any is added for the sake of a property.
    pub classes: Classes,
    /// The node that it is merged into.
    pub survivor: Option<Node>,
    pub has_old_class: bool,
    /// Whether it has a class that only LRMoo knows.
    pub has_new_class: bool,
    pub has_foreign_class: bool,
    pub has_absorbed: bool,
    pub is_publication: bool,
    pub is_dissolved: bool,
}

impl Facts {
    /// Any other takes its classes from its properties, and must not be given a first one.
    pub fn is_declared(&self) -> bool {
        self.has_old_class || self.has_new_class
    }
}

/// A statement as the rows see it: read forwards, and with merged nodes replaced.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub ends: [Node; 2],
    pub subject_as_stated: Node,
}

impl Case {
    /// For rows that are applied to nodes, and to no statement.
    pub fn of(ends: [Node; 2]) -> Self {
        Self { ends, subject_as_stated: ends[0] }
    }
}

pub(super) struct Catalogue<'g> {
    pub rewrite: Rewrite<'g>,
    /// The number of the option taken, for each choice.
    pub chosen: Vec<usize>,
    pub absorbed: HashMap<Node, Vec<Node>>,
    /// Of each dissolved appellation, with the rule that dissolves it.
    pub texts: HashMap<Node, (Vec<Node>, &'static Rule)>,
    facts: Vec<Facts>,
}

impl<'g> Catalogue<'g> {
    pub fn new(rewrite: Rewrite<'g>, chosen: Vec<usize>) -> Self {
        let count = rewrite.statements().map(|it| it.subject.max(it.object).index() + 1).max().unwrap_or(0);
        Self { rewrite, chosen, absorbed: HashMap::new(), texts: HashMap::new(), facts: vec![Facts::default(); count] }
    }

    #[inline]
    pub fn facts(&self, node: Node) -> Facts {
        self.facts.get(node.index()).copied().unwrap_or_default()
    }

    pub fn facts_mut(&mut self, node: Node) -> &mut Facts {
        self.facts.resize(self.facts.len().max(node.index() + 1), Facts::default());
        &mut self.facts[node.index()]
    }

    #[inline]
    pub fn survivor(&self, node: Node) -> Node {
        self.facts(node).survivor.unwrap_or(node)
    }

    #[inline]
    pub fn case(&self, statement: Stated, plan: &Plan) -> Case {
        let Stated { subject, object, .. } = statement;
        let stated = if plan.is_inverse { [object, subject] } else { [subject, object] };
        Case { ends: stated.map(|node| self.survivor(node)), subject_as_stated: stated[0] }
    }

    /// The nodes of the old graph that became this one.
    fn members(&self, node: Node) -> impl Iterator<Item = Node> {
        let absorbed = self.facts(node).has_absorbed.then(|| self.absorbed.get(&node)).flatten();
        absorbed.into_iter().flatten().copied().chain([node])
    }

    /// To FRBRoo, a node of LRMoo seems to be whatever its properties imply.
    pub fn was(&self, node: Node, class: ClassInfo) -> bool {
        let facts = self.facts(node);
        (facts.has_old_class || !facts.has_new_class) && self.members(node).any(|it| self.rewrite.is_a(it, class))
    }

    pub fn had(&self, node: Node, class: &NewClass) -> bool {
        class.namesake.is_some_and(|namesake| self.was(node, namesake))
    }

    pub fn values(&self, node: Node, property: PropertyInfo) -> impl Iterator<Item = Node> {
        self.members(node).flat_map(move |it| self.rewrite.values(it, property)).map(|it| self.survivor(it))
    }

    pub fn follow(&self, start: Node, path: &[PropertyInfo]) -> Vec<Node> {
        path.iter().fold(vec![start], |nodes, &step| nodes.into_iter().flat_map(|it| self.values(it, step)).collect())
    }

    fn leads_on(&self, node: Node, path: &[PropertyInfo]) -> bool {
        path.split_first().is_none_or(|(&step, rest)| self.values(node, step).any(|it| self.leads_on(it, rest)))
    }

    fn any(&self, nodes: &Nodes, case: Case, test: impl Fn(Node) -> bool) -> bool {
        match &nodes.way {
            Way::Path(path) => self.follow(case.ends[nodes.end], path).into_iter().any(test),
            _ => test(case.ends[nodes.end]),
        }
    }

    #[inline]
    pub fn holds(&self, row: &Row, case: Case) -> bool {
        row.conditions.iter().all(|(wanted, condition)| self.is_true(condition, case) == *wanted)
    }

    fn is_true(&self, condition: &Condition, case: Case) -> bool {
        match condition {
            Condition::Is(nodes, class) => self.any(nodes, case, |it| class.is_in(self.facts(it).classes)),
            Condition::Was(nodes, class) => self.any(nodes, case, |it| self.was(it, *class)),
            Condition::Has(nodes, paths) => {
                self.any(nodes, case, |it| paths.iter().any(|path| self.leads_on(it, path)))
            }
            Condition::HasOne(nodes, property) => self.any(nodes, case, |it| {
                let mut values = self.values(it, *property);
                values.next().is_some_and(|first| values.all(|other| other == first))
            }),
            Condition::Publication(nodes) => self.any(nodes, case, |it| self.facts(it).is_publication),
            Condition::Dissolved(nodes) => self.any(nodes, case, |it| self.facts(it).is_dissolved),
            Condition::Same(one, other) => self.any(one, case, |one| self.any(other, case, |other| one == other)),
            Condition::Moved => case.subject_as_stated != case.ends[0],
            Condition::SaidOf(class) => self.rewrite.is_a(case.subject_as_stated, *class),
            Condition::Chose(choice, option) => self.chosen[*choice] == *option,
        }
    }
}
