//! Reads and checks the paths that imply or suggest a property.

use frbroo_schema::tables::{End, Step};
use frbroo_schema::{Kind, Term};

use super::drafts::Blame;
use super::resolver::{Resolver, push_new};
use crate::source::Node;

/// Inference walks a path by recursion.
const LONGEST_PATH: usize = 32;

impl Resolver<'_> {
    pub(super) fn read_paths(&mut self) {
        let source = self.source;
        for (term, nodes) in self.described(Kind::Property) {
            let (Term::Property(step), Some(declared)) = (term, self.declared(term)) else { continue };
            if source.has_type(&nodes, "owl:TransitiveProperty") {
                self.add_path(step, vec![step, step], false, &declared.blame());
            }
            for (predicate, induces) in
                [("meta:followsFrom", false), ("owl:propertyChainAxiom", false), ("meta:inducedFrom", true)]
            {
                for fact in source.about_any(&nodes, predicate) {
                    let blame = self.blame(term, fact.place);
                    if let Some(path) = self.path(&fact.object, &blame) {
                        self.add_path(step, path, induces, &blame);
                    }
                }
            }
        }
    }

    pub(super) fn read_overview(&mut self) -> Vec<Vec<Step>> {
        let lists = self.source.facts.iter().filter(|fact| fact.predicate == "meta:overview");
        lists
            .filter_map(|fact| {
                self.path(&fact.object, &Blame { place: fact.place, term: fact.subject.text().to_owned() })
            })
            .collect()
    }

    fn path(&mut self, list: &Node, blame: &Blame) -> Option<Vec<Step>> {
        let source = self.source;
        let Some(members) = source.list(list).filter(|members| (1..=LONGEST_PATH).contains(&members.len())) else {
            self.flaw(blame, format!("a path must be a list of 1 to {LONGEST_PATH} properties"), "it is ignored");
            return None;
        };
        members.into_iter().map(|member| self.step_named(member, blame)).collect()
    }

    fn add_path(&mut self, step: Step, mut path: Vec<Step>, induces: bool, blame: &Blame) {
        let arrivals = std::iter::once(self.start(step)).chain(path.iter().map(|step| self.start(step.inverse())));
        let departures = path.iter().map(|&step| self.start(step)).chain([self.start(step.inverse())]);
        if let Some((from, to)) = arrivals.zip(departures).find(|&(from, to)| !self.may_meet(from, to)) {
            let steps: Vec<_> = path.iter().map(|&step| self.step_name(step)).collect();
            let (from, to) = (self.end_name(from), self.end_name(to));
            let cause = format!(
                "the path ({}) needs one thing to be both {from} and {to}, which are disjoint",
                steps.join(", ")
            );
            return self.flaw(blame, cause, "the path is ignored");
        }
        if step.is_inverse() {
            path = path.into_iter().rev().map(Step::inverse).collect();
        }
        if let Some(own) = self.own_property(step) {
            push_new(if induces { &mut own.induced_from } else { &mut own.follows_from }, path);
        }
    }

    fn may_meet(&self, a: End, b: End) -> bool {
        match (a, b) {
            (End::Class(a), End::Class(b)) => self.hierarchy.clash(a, b).is_none(),
            _ => self.is_within(a, b) || self.is_within(b, a),
        }
    }
}
