//! The findings that a transaction caused are the difference of two full validations.

use std::collections::{BTreeSet, HashMap};

use frbroo_types::oxrdf::{NamedOrBlankNode, Term};
use frbroo_types::prelude::*;
use frbroo_types::{Finding, Rule};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::edits::{Edit, apply, edit};
use crate::support::*;

/// What the random edits lack. Entities are numbered as there: 3 and 12 are editions, 4 and 13 copies.
const STATEMENTS: [&str; 25] = [
    ":5 crm:P31 :rock",
    ":rock a crm:E19",
    ":rock a crm:E70",
    ":4 frbroo:R7 :3",
    ":13 frbroo:R7 :3",
    ":4 frbroo:R6 :2",
    ":4 frbroo:R6 :11",
    ":11 frbroo:R6i :13",
    ":3 frbroo:CLR6 :2",
    ":3 frbroo:CLR6 :11",
    ":3 a frbroo:F3",
    ":3 a crm:E55",
    ":4 a frbroo:F5",
    ":4 a frbroo:F1",
    ":4 a :Foreign",
    ":11 a frbroo:F22",
    ":11 a frbroo:F24",
    ":0 a frbroo:F1_Wrok",
    ":0 efrbroo:P102_has_title 'Odes'",
    ":0 crm:P3 :1",
    ":4 crm:P57 'many'",
    ":span crm:P82a '1931'^^xsd:date",
    ":span crm:P82a '1900'",
    ":span crm:P82b '1831'",
    ":span crm:P82 '1614/1605'",
];

type Step = Result<Edit, usize>;

fn steps(most: usize) -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec(prop::result::maybe_ok_weighted(0.4, edit(), 0..STATEMENTS.len()), 0..most)
}

fn take(g: &mut Graph, steps: &[Step], statements: &[Graph]) {
    for &step in steps {
        match step {
            Ok(edit) => _ = apply(g, edit),
            Err(number) => {
                let statement = statements[number].statements().next().unwrap();
                _ = g.insert(statement) || g.remove(statement);
            }
        }
    }
}

/// What a finding is about, by handles since names may change, and how many values it counts.
fn identity(g: &Graph, finding: &Finding) -> (String, u32) {
    let (rule, entity, statement) = (finding.rule(), finding.entity(), finding.statement());
    let handle = |term: Term| match NamedOrBlankNode::try_from(term.clone()) {
        Ok(node) => format!("{:?}", g.get_node::<Entity>(&node).unwrap()),
        Err(_) => term.to_string(),
    };
    match rule {
        Rule::MissingEnd | Rule::Disjoint | Rule::Backwards | Rule::ItemDiffers
            if !finding.message().starts_with("the interval") =>
        {
            (format!("{rule} {entity:?}"), 0)
        }
        Rule::TooMany => {
            let (count, property) = finding.message().split_once(" values for ").unwrap();
            (format!("{entity:?} {property}"), count.rsplit(' ').next().unwrap().parse().unwrap())
        }
        _ => {
            let ends = [statement.subject.into_owned().into(), statement.object.into_owned()].map(handle);
            (format!("{rule} {ends:?} {}", statement.predicate), 0)
        }
    }
}

#[test]
fn they_are_what_a_full_validation_has_now_and_had_not_before() {
    let statements = STATEMENTS.map(|turtle| graph(&format!("{turtle} .")));
    let seen = std::cell::RefCell::new(BTreeSet::new());
    let check = |(earlier, outer, inner): (Vec<Step>, Vec<Step>, Vec<Step>)| {
        let mut g = Graph::new();
        take(&mut g, &earlier, &statements);
        g.transaction(|g| {
            take(g, &outer, &statements);
            let before: HashMap<_, _> = g.validate().iter().map(|it| identity(g, it)).collect();
            g.transaction(|g| {
                take(g, &inner, &statements);
                let (mut wanted, saved, changes) = (g.validate(), g.to_turtle(), g.changes());
                wanted.retain(|it| {
                    let (identity, count) = identity(g, it);
                    before.get(&identity).is_none_or(|&had| had < count)
                });
                prop_assert_eq!(&g.new_findings(), &wanted, "{}\n{}", saved, changes);
                prop_assert_eq!((g.to_turtle(), g.changes()), (saved, changes));
                seen.borrow_mut().extend(wanted.iter().map(Finding::rule));
                Ok(())
            })
        })
    };
    TestRunner::new(seeded(700)).run(&(steps(40), steps(3), steps(6)), check).unwrap();
    assert!(seen.into_inner().into_iter().eq(Rule::all().filter(|rule| rule.is_default())));
}

fn caused(before: &str, removed: &str, added: &str) -> Vec<Rule> {
    let findings = graph(before).transaction(|g| {
        assert!(graph(removed).statements().all(|statement| g.remove(statement)));
        read_into(g, added);
        Ok::<_, ()>(g.new_findings())
    });
    findings.unwrap().iter().map(Finding::rule).collect()
}

#[test]
fn an_old_mistake_is_new_only_if_it_got_worse() {
    let two = ":copy frbroo:R7 :a, :b .";
    assert_eq!(caused(two, two, two), []);
    assert_eq!(caused(two, "", ":copy frbroo:R7 :c ."), [Rule::TooMany]);
    assert_eq!(caused(two, ":copy frbroo:R7 :a .", ":copy frbroo:R7 :c ."), []);
    assert_eq!(graph(two).new_findings(), []);
}

#[test]
fn a_class_can_put_an_untouched_statement_at_fault() {
    assert_eq!(caused(":copy frbroo:R7 :a .", "", ":a a frbroo:F1 ."), [Rule::Range]);
    assert_eq!(caused(":copy frbroo:R7 :a . :a a frbroo:F1, :Own .", ":a a :Own .", ""), [Rule::Range]);
}

#[test]
fn a_copy_can_come_to_differ_by_an_edit_elsewhere() {
    let copy = ":copy frbroo:R7 :edition ; frbroo:R6 :b . :edition frbroo:CLR6 :a .";
    let class = ":edition a frbroo:F3 .";
    assert_eq!(caused(&format!("{copy} :edition a crm:E55 ."), "", class), [Rule::ItemDiffers]);
    assert_eq!(caused(&format!("{copy} :a a frbroo:F22 ."), "", ":a a frbroo:F24 ."), [Rule::ItemDiffers]);
    let also = ":edition frbroo:CLR6 :b .";
    assert_eq!(caused(&format!("{copy} {also}"), also, ""), [Rule::ItemDiffers]);
}

#[test]
fn a_hub_with_old_mistakes_is_not_walked() {
    let memory = |copies: usize| {
        let lines = (0..copies).map(|n| format!(":c{n} frbroo:R7 :hub ; frbroo:R6 :b ; crm:P14 :hub ."));
        let mut g = graph(&format!(":hub a frbroo:F3 ; frbroo:CLR6 :a . {}", lines.collect::<String>()));
        let measured = g.transaction(|g| {
            read_into(g, ":hub a crm:E57 ; crm:P3 :note . :new frbroo:R7 :hub ; frbroo:R6 :b .");
            Ok::<_, ()>(allocation_counter::measure(|| assert_eq!(g.new_findings().len(), 2)))
        });
        measured.unwrap().bytes_total
    };
    let few = memory(50);
    assert!(memory(2000) <= few);
}
