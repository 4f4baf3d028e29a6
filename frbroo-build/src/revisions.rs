//! Applies what a later version changed in terms that other files state, so that both share those files.

use std::collections::{HashMap, HashSet};

use frbroo_schema::names::split_iri;

use crate::opening::split_opening;
use crate::source::{Fact, Node, Source};
use crate::vocab;

pub(crate) fn apply(source: Source) -> Source {
    match revised(&source) {
        Some(facts) => source.with_facts(facts),
        None => source,
    }
}

/// The statements as revised, if any file revises something.
fn revised(source: &Source) -> Option<Vec<Fact>> {
    let (mut changes, mut renamed, mut gone) = (Vec::new(), HashMap::new(), HashSet::new());
    for fact in &source.facts {
        match fact.predicate.as_str() {
            "meta:revised" => {
                for change in source.all_about(&fact.object) {
                    changes.push(with_opening(source, Fact { subject: fact.subject.clone(), ..change.clone() }));
                }
                gone.insert(fact.object.clone());
            }
            "meta:renamedTo" => _ = renamed.insert(&fact.subject, &fact.object),
            "meta:withdrawn" => {
                gone.insert(Node::Iri([fact.subject.text(), source.text(&fact.object, "meta:name")].concat()));
            }
            _ => {}
        }
    }
    if changes.is_empty() {
        return None;
    }
    let replaced: HashSet<_> = changes.iter().map(|change| (&change.subject, &change.predicate)).collect();
    let is_old_name = |fact: &Fact| {
        let new_name = renamed.get(&fact.subject).map(|new| split_iri(new.text()).1);
        fact.predicate == "meta:otherName" && new_name == Some(fact.object.text())
    };
    let current = |node: &Node| renamed.get(node).map_or(node, |&new| new).clone();

    let mut revised = Vec::new();
    let mut keep = |fact: &Fact| {
        if gone.contains(&fact.subject) || gone.contains(&fact.object) {
            return;
        }
        revised.push(match fact.predicate.as_str() {
            "meta:renamedTo" => Fact {
                subject: fact.object.clone(),
                predicate: "meta:otherName".to_owned(),
                object: Node::Literal { text: split_iri(fact.subject.text()).1.to_owned(), language: String::new() },
                place: fact.place,
            },
            _ => Fact { subject: current(&fact.subject), object: current(&fact.object), ..fact.clone() },
        });
    };
    for fact in &source.facts {
        if !replaced.contains(&(&fact.subject, &fact.predicate)) && !is_old_name(fact) {
            keep(fact);
        }
    }
    for change in &changes {
        if vocab::compact(change.object.text()).as_deref() != Some("rdf:nil") {
            keep(change);
        }
    }
    Some(revised)
}

/// Turns `meta:advice` into the description that it ends.
fn with_opening(source: &Source, change: Fact) -> Fact {
    let ("meta:advice", Node::Literal { text, language }) = (change.predicate.as_str(), &change.object) else {
        return change;
    };
    let opening = split_opening(source.text(&change.subject, "rdfs:comment")).0;
    let object = Node::Literal { text: format!("{opening} {text}").trim().to_owned(), language: language.clone() };
    Fact { predicate: "rdfs:comment".to_owned(), object, ..change }
}
