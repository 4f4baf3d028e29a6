//! Carries a FRBRoo catalogue over to LRMoo.
//!
//! ```
//! use frbroo_types::prelude as frbroo;
//! use lrmoo_types::{frbroo_types, prelude::*};
//!
//! let mut old = Graph::new();
//! let edition: frbroo::F3 = old.create("urn:isbn:0801491304")?;
//! let copy: frbroo::F5 = old.create("https://example.org/copy/1")?;
//! frbroo::F5ItemProperties::set_r7_is_example_of(copy, &mut old, edition);
//!
//! let (g, report) = lrmoo_types::migrate(&old);
//! let copy: F5 = g.get("https://example.org/copy/1").unwrap();
//! assert_eq!(copy.r7_exemplifies(&g).count(), 1);
//! assert_eq!(report.outcomes().len(), old.len());
//! # Ok::<(), lrmoo_types::Error>(())
//! ```
//!
//! `docs/lrmoo.md` in the repository says what happens to what, and `frbroo explain` does for one term.

mod catalogue;
mod emit;
mod fit;
mod model;
mod names;
mod plan;
mod report;
mod rule;
mod survey;
mod table;

use frbroo_types::rewrite::Rewrite;

use self::catalogue::Catalogue;
use self::emit::Emitter;
use self::plan::Plans;
pub use self::report::{Outcome, Report};
pub use self::rule::Rule;
use self::table::TABLE;
use crate::{Graph, ONTOLOGY, Ontology, TermInfo, printable};

/// Gives a FRBRoo catalogue as LRMoo, and says what became of each statement. [`Migration`] has the options.
///
/// What is LRMoo already, or of another vocabulary, comes through as it is, so migrating twice changes nothing.
#[must_use = "the old graph is left as it is"]
pub fn migrate(graph: &Graph) -> (Graph, Report) {
    Migration::new().run(graph)
}

/// The rule for a term of FRBRoo or of its CRM. A property's rule is that of its forward direction.
pub fn rule_for(term: TermInfo) -> Option<&'static Rule> {
    let old = &frbroo_types::ONTOLOGY;
    TABLE.rule(match term {
        TermInfo::Class(class) => old.class(class.iri()).filter(|&own| own == class)?.id(),
        TermInfo::Property(property) => {
            old.property(property.iri()).filter(|&own| own == property)?;
            property.inverse().filter(|_| property.is_inverse()).unwrap_or(property).id()
        }
    })
}

/// A migration with options.
///
/// ```
/// # let old = lrmoo_types::Graph::new();
/// let (g, report) = lrmoo_types::migration::Migration::new().choose("F14", "drop")?.run(&old);
/// # Ok::<(), lrmoo_types::migration::ChoiceError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is migrated until `run` is called"]
pub struct Migration {
    chosen: Vec<usize>,
    ontology: &'static Ontology,
}

impl Migration {
    /// With the default of each choice.
    pub fn new() -> Self {
        Self { chosen: vec![0; TABLE.choices.len()], ontology: &ONTOLOGY }
    }

    /// The id of each term that offers a choice, with its options. The default comes first.
    pub fn choices() -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
        TABLE.choices.iter().map(|choice| (choice.term, &choice.options[..]))
    }

    /// Takes one of the [options](Self::choices) for a term. That of a property also sets that of its class.
    ///
    /// # Errors
    ///
    /// If the term offers no choice, or not this one.
    pub fn choose(mut self, term: &str, option: &str) -> Result<Self, ChoiceError> {
        let Some((choice, option)) = TABLE.option(term, option) else {
            let (term, option) = (printable(term), printable(option));
            return Err(ChoiceError(match Self::choices().find(|(id, _)| id.eq_ignore_ascii_case(&term)) {
                Some((id, options)) => format!("{id} cannot become `{option}`; its options are {}", options.join(", ")),
                None => {
                    let terms: Vec<_> = Self::choices().map(|(id, _)| id).collect();
                    format!("`{term}` offers no choice; those that do are {}", terms.join(", "))
                }
            }));
        };
        self.chosen[choice] = option;
        Ok(self)
    }

    /// Opens the new graph for your own ontology, which extends LRMoo.
    pub fn ontology(mut self, ontology: &'static Ontology) -> Self {
        self.ontology = ontology;
        self
    }

    /// Does what [`migrate`] does, with these options.
    #[must_use = "the old graph is left as it is"]
    pub fn run(&self, graph: &Graph) -> (Graph, Report) {
        let frbroo = &frbroo_types::ONTOLOGY;
        if frbroo.class("F1").is_some_and(|work| graph.ontology().class(work.iri()) != Some(work)) {
            let mut copy = Rewrite::new(graph, frbroo);
            copy.statements().for_each(|it| copy.state(it, it.subject, it.predicate, it.object));
            return self.run(&copy.finish());
        }
        let rewrite = Rewrite::new(graph, self.ontology);
        let (statements, plans) = (rewrite.statements(), Plans::new(&rewrite));
        let mut catalogue = Catalogue::new(rewrite, self.chosen.clone());
        survey::survey(&mut catalogue, &plans);
        let mut emitter = Emitter::new(catalogue, plans.spelling());
        let outcomes = statements.zip(plans.iter()).map(|(statement, plan)| emitter.migrate(statement, plan)).collect();
        (emitter.finish(), Report(outcomes))
    }
}

impl Default for Migration {
    fn default() -> Self {
        Self::new()
    }
}

/// A term offers no choice, or not the one that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ChoiceError(String);
