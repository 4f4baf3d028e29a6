//! Which rules are checked, and how serious each is.

use clap::builder::PossibleValuesParser;
use frbroo_types::{Rule, Severity};

use crate::diagnostic::{Diagnostic, FILE_RULES};
use crate::failure::Failure;
use crate::ignored;

const WARNINGS: &str = "warnings";

#[derive(clap::Args)]
pub struct Policy {
    /// Do not report a rule [repeatable]
    #[arg(short = 'A', long, value_name = "RULE", value_delimiter = ',', value_parser = names())]
    allow: Vec<String>,

    /// Make errors of a rule's findings, or with `warnings` of every warning [repeatable]
    #[arg(short = 'D', long, value_name = "RULE", value_delimiter = ',', value_parser = names())]
    #[arg(hide_possible_values = true)]
    deny: Vec<String>,

    /// Also report what a complete record would have: the rule too-few
    #[arg(long)]
    completeness: bool,
}

fn names() -> PossibleValuesParser {
    PossibleValuesParser::new(Rule::all().map(Rule::name).chain(FILE_RULES).chain([WARNINGS]))
}

impl Policy {
    pub fn refuse_contradiction(&self) -> Result<(), Failure> {
        let both = self.allow.iter().find(|name| self.deny.contains(name));
        both.map_or(Ok(()), |name| Err(Failure::new(format!("--allow and --deny both name `{name}`"))))
    }

    pub fn warn_of_ignored(&self) {
        if self.completeness && has(&self.allow, Rule::TooFew.name()) {
            ignored::warn("--completeness", "--allow leaves out too-few, which is the rule that it adds");
        }
    }

    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        let is_asked_for = |rule: &Rule| {
            rule.is_default() || has(&self.deny, rule.name()) || (*rule == Rule::TooFew && self.completeness)
        };
        Rule::all().filter(is_asked_for).filter(|rule| !has(&self.allow, rule.name()))
    }

    /// What is said of a rule by name outranks what is said of all warnings.
    pub fn apply<'a>(&self, diagnostic: Diagnostic<'a>) -> Option<Diagnostic<'a>> {
        let names = [Some(diagnostic.rule), (diagnostic.severity == Severity::Warning).then_some(WARNINGS)];
        match names.into_iter().flatten().find(|name| has(&self.allow, name) || has(&self.deny, name)) {
            Some(name) if has(&self.allow, name) => None,
            Some(_) => Some(Diagnostic { severity: Severity::Error, ..diagnostic }),
            None => Some(diagnostic),
        }
    }
}

fn has(names: &[String], name: &str) -> bool {
    names.iter().any(|other| other == name)
}
