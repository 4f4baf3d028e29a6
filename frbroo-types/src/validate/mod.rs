//! Checks the data that the compiler never saw. Every rule works from the ontology's tables.

mod advice;
mod appellations;
mod candidates;
mod caused;
mod class_names;
mod datatypes;
mod differences;
mod ends;
mod entities;
mod fault;
mod finding;
mod link_nodes;
mod order;
mod repair;
mod rule;
mod shacl;
mod statements;
mod terms;
mod trial;
mod wording;

use self::fault::Fault;
pub use self::finding::Finding;
pub use self::repair::Repair;
pub use self::rule::{ParseRuleError, Rule, Severity};
pub use self::shacl::shapes;
use crate::lists::IntoVec;
use crate::{Graph, sort};

/// Validation.
impl Graph {
    /// Checks the stated statements by every [`Rule`] but [`TooFew`](Rule::TooFew).
    ///
    /// Findings come in the order of their statements, and for one statement in the order of the rules.
    ///
    /// ```
    /// use frbroo_types::{Reader, Rule, prelude::*};
    ///
    /// let turtle = "
    ///     @prefix frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> .
    ///     _:edition a frbroo:F3 ; frbroo:R6 [ a frbroo:F24 ] .";
    /// let mut g = Graph::new();
    /// Reader::new().read(&mut g, turtle.as_bytes())?;
    ///
    /// let finding = &g.validate()[0];
    /// assert_eq!(finding.rule(), Rule::Domain);
    /// assert_eq!(finding.suggestion(), Some("use CLR6 should carry, which links these two classes"));
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[must_use]
    pub fn validate(&self) -> Vec<Finding> {
        self.validate_rules(Rule::all().filter(|rule| rule.is_default()))
    }

    /// Checks these rules only. `[Rule::TooFew]` gives a completeness report.
    #[must_use]
    pub fn validate_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Vec<Finding> {
        self.described(self.faults(&rules.into_iter().into_vec()))
    }

    fn described(&self, faults: Vec<Fault>) -> Vec<Finding> {
        if faults.is_empty() {
            return Vec::new();
        }
        let (numbers, wordings) = wording::describe(self, &faults);
        finding::findings(self, faults, numbers, wordings)
    }

    fn faults(&self, rules: &[Rule]) -> Vec<Fault> {
        let mut faults = Vec::new();
        statements::check(self, rules, &mut faults);
        entities::check(self, rules, &mut faults);
        faults.retain(|fault| rules.contains(&fault.cause.rule()));
        sort::by_key(&mut faults, &Fault::position);
        faults
    }
}
