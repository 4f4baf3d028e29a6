//! Which model a term is of, and what one of FRBRoo became in LRMoo.

use frbroo_types::{Ontology, TermInfo};
use lrmoo_types::migration::{Migration, rule_for};

use super::page::Page;
use crate::model::Model;

pub fn add(page: &mut Page, ontology: &'static Ontology, term: TermInfo) {
    page.gap();
    page.list("Model", Model::of(ontology).filter(|&model| model == Model::Lrmoo));
    let Some(rule) = rule_for(term) else { return };
    let became = format!("{} {rule}. {}", rule.term(), rule.note().unwrap_or_default());
    let choice = Migration::choices().find(|&(term, _)| term == rule.term()).map(|(term, options)| {
        let others: Vec<_> = options[1..].iter().map(|option| format!("{term}={option}")).collect();
        format!("`frbroo migrate` takes {}, unless given --choose {}.", options[0], others.join(" or "))
    });
    page.list("In LRMoo", [became].into_iter().chain(choice));
}
