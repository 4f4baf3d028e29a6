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
    let having = |predicate| source.facts.iter().filter(move |fact| fact.predicate == predicate);
    let changes = having("meta:revised").flat_map(|revision| {
        let changes = source.all_about(&revision.object);
        changes.map(|change| Fact { subject: revision.subject.clone(), ..change.clone() })
    });
    let changes: Vec<_> = changes.map(|change| with_opening(source, change)).collect();
    if changes.is_empty() {
        return None;
    }
    let replaced: HashSet<_> = changes.iter().map(|change| (&change.subject, &change.predicate)).collect();
    let renamed: HashMap<_, _> = having("meta:renamedTo").map(|fact| (&fact.subject, &fact.object)).collect();
    let gone =
        having("meta:withdrawn").map(|fact| [fact.subject.text(), source.text(&fact.object, "meta:name")].concat());
    let gone: HashSet<_> = gone.map(Node::Iri).chain(having("meta:revised").map(|fact| fact.object.clone())).collect();

    let is_old_name = |fact: &Fact| {
        let new_name = renamed.get(&fact.subject).map(|new| split_iri(new.text()).1);
        fact.predicate == "meta:otherName" && new_name == Some(fact.object.text())
    };
    let kept =
        source.facts.iter().filter(|fact| !replaced.contains(&(&fact.subject, &fact.predicate)) && !is_old_name(fact));
    let is_nothing = |fact: &Fact| vocab::compact(fact.object.text()).is_some_and(|name| name == "rdf:nil");
    let facts = kept.chain(changes.iter().filter(|change| !is_nothing(change)));
    let facts = facts.filter(|fact| !gone.contains(&fact.subject) && !gone.contains(&fact.object));
    let current = |node: &Node| renamed.get(node).map_or(node, |&new| new).clone();
    let revised = facts.map(|fact| match fact.predicate.as_str() {
        "meta:renamedTo" => Fact {
            subject: fact.object.clone(),
            predicate: "meta:otherName".to_owned(),
            object: Node::Literal { text: split_iri(fact.subject.text()).1.to_owned(), language: String::new() },
            place: fact.place,
        },
        _ => Fact { subject: current(&fact.subject), object: current(&fact.object), ..fact.clone() },
    });
    Some(revised.collect())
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
