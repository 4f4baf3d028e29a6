//! Advice, tested by following its words: the finding goes, and no new one comes.

use std::collections::{BTreeMap, BTreeSet};

use frbroo_types::oxrdf::vocab::{rdf, rdfs};
use frbroo_types::oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use frbroo_types::prelude::*;
use frbroo_types::{ClassInfo, Finding, ONTOLOGY, PropertyInfo, RangeInfo, Rule, Severity};
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::*;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// How each kind of advice starts.
const KINDS: [&str; 14] = [
    "the ends are swapped",
    "if the ends are swapped",
    "declare it",
    "use",
    "state this of",
    "link it to",
    "put",
    "make",
    "give the IRI",
    "give it the datatype",
    "write",
    "the nearest term",
    "it was withdrawn",
    "if two things",
];

fn iri(text: &str) -> NamedNode {
    NamedNode::new(text).unwrap()
}

/// Makes a few statements about a few entities, so that they bear on each other.
struct Maker {
    chance: TestRng,
    classes: Vec<ClassInfo>,
    properties: Vec<PropertyInfo>,
}

impl Maker {
    fn new(seed: u8) -> Self {
        let both_ways = ONTOLOGY.properties().flat_map(|property| [Some(property), property.inverse()]).flatten();
        let chance = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        Self { chance, classes: ONTOLOGY.classes().collect(), properties: both_ways.collect() }
    }

    fn below(&mut self, limit: usize) -> usize {
        proptest::prelude::Rng::next_u32(&mut self.chance) as usize % limit
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Mostly the right IRI, and else a slip, a missing `i`, the other namespace or a withdrawn term.
    fn spell(&mut self, official: &str, name: &str) -> NamedNode {
        let namespace = &official[..=official.rfind(['/', '#']).unwrap()];
        let at = self.below(name.len());
        iri(&match self.below(30) {
            0 | 1 => format!("{namespace}{}{}", &name[..at], &name[at + 1..]),
            2 | 3 => format!("{namespace}{}", name.replacen("i_", "_", 1)),
            4 => format!("http://erlangen-crm.org/efrbroo/{name}"),
            5 => format!("{namespace}{}", self.pick(&["P88_consists_of", "P47", "R14_incorporates"])),
            _ => official.to_owned(),
        })
    }

    fn literal(&mut self) -> Term {
        let text = self.pick(&["Odes", "1831", "1931-06", "2.5", "12", "1614/1605"]);
        let datatype = self.pick(&["string", "string", "string", "dateTime", "integer"]);
        Literal::new_typed_literal(text, iri(&format!("{XSD}{datatype}"))).into()
    }

    fn graph(&mut self) -> Graph {
        // Properties that are used together, or mistaken for each other.
        let themes: [&[&str]; 7] = [
            &["P01", "P02", "P14.1"],
            &["P4", "P4", "P82", "P82a", "P82b"],
            &["P43", "P43", "P90"],
            &["R17", "P14", "P7", "P87"],
            &["R6", "CLR6", "R7"],
            &["P102", "P190", "P72"],
            &["R10", "P138", "P165"],
        ];
        let mut links: Vec<_> = self.pick(&themes).iter().map(|id| ONTOLOGY.property(id).unwrap()).collect();
        links.extend((0..2).map(|_| self.pick(&self.properties.clone())));
        let range = |link: &PropertyInfo| if let RangeInfo::Class(class) = link.range() { Some(class) } else { None };
        let mut classes: Vec<_> =
            links.iter().map(|link| link.domain()).chain(links.iter().filter_map(range)).collect();
        classes.extend((0..2).map(|_| self.pick(&self.classes.clone())).collect::<Vec<_>>());

        let (mut g, entities) = (Graph::new(), ["a", "b", "c", "d"].map(node));
        for entity in &entities {
            for _ in 0..self.pick(&[0, 1, 1, 1, 1, 1, 2]) {
                let class = self.pick(&classes);
                g.insert(&Triple::new(entity.clone(), rdf::TYPE, self.spell(class.iri(), class.name())));
            }
        }
        // Now and then a record has a part already, and the part's property is put on the whole.
        if self.below(12) == 0 {
            let [whole, link, part, property] = self.pick(&[["E7", "P4", "E52", "P82"], ["E22", "P43", "E54", "P90"]]);
            g.extend([statement("a", "a", whole), statement("a", link, "part"), statement("part", "a", part)]);
            g.insert(&Triple::new(node("a"), iri(ONTOLOGY.property(property).unwrap().iri()), self.literal()));
        }
        // Or a link could be mended either by a class or by turning it round.
        if self.below(20) == 0 {
            g.extend([statement("c", "a", "E73"), statement("d", "a", "E36"), statement("c", "P138", "d")]);
        }
        for _ in 0..6 {
            let link = self.pick(&links);
            let is_entity = range(&link).is_some() != (self.below(8) == 0);
            let value = if is_entity { self.pick(&entities).into() } else { self.literal() };
            g.insert(&Triple::new(self.pick(&entities), self.spell(link.iri(), link.name()), value));
        }
        g
    }
}

/// The statements to make in place of the one at fault, by a reader who knows only the words of the advice.
fn follow(g: &Graph, finding: &Finding, advice: &str) -> Vec<Triple> {
    let Triple { subject, predicate, object } = finding.statement().into_owned();
    let entity = g.node(finding.entity()).into_owned();
    let ids =
        || advice.split(' ').filter(|word| word.starts_with(char::is_uppercase) && word.contains(char::is_numeric));
    let class = || iri(ids().find_map(|id| ONTOLOGY.class(id)).unwrap().iri());
    let link = || ids().find_map(|id| ONTOLOGY.property(id)).unwrap();
    let property = || iri(link().iri());
    let with = |predicate, object: Term| Triple::new(subject.clone(), predicate, object);
    let new = NamedOrBlankNode::from(BlankNode::new("new").unwrap());
    let typed = || Triple::new(new.clone(), rdf::TYPE, class());
    let moved_to = |other: NamedOrBlankNode| match finding.rule() {
        Rule::Range => with(predicate.clone(), other.into()),
        _ => Triple::new(other, predicate.clone(), object.clone()),
    };
    let says = |start| advice.starts_with(start);

    if let Some((_, rest)) = advice.split_once('<') {
        let term = iri(rest.split_once('>').unwrap().0);
        vec![if predicate == rdf::TYPE { with(predicate, term.into()) } else { with(term, object) }]
    } else if advice.ends_with("exchange them") {
        vec![Triple::new(NamedOrBlankNode::try_from(object).unwrap(), predicate, subject)]
    } else if says("use") || advice.contains("swapped") {
        vec![with(property(), object)]
    } else if says("declare it") {
        vec![with(predicate, object), Triple::new(entity, rdf::TYPE, class())]
    } else if says("state this of") {
        vec![moved_to(value_of(g, finding.entity(), link()))]
    } else if says("link it to") {
        vec![Triple::new(entity, property(), new.clone()), typed(), moved_to(new.clone())]
    } else if says("put") {
        vec![moved_to(new.clone()), typed(), Triple::new(new.clone(), property(), entity)]
    } else if says("make") || says("give the IRI") {
        let holder = if says("make") { property() } else { rdfs::LABEL.into() };
        vec![with(predicate, new.clone().into()), typed(), Triple::new(new.clone(), holder, object)]
    } else if let (Some((_, name)), Term::Literal(literal)) = (advice.split_once("xsd:"), &object) {
        vec![with(predicate, Literal::new_typed_literal(literal.value(), iri(&format!("{XSD}{name}"))).into())]
    } else if says("write digits") {
        vec![with(predicate, Literal::from("3").into())]
    } else if says("write a year") {
        // Only the cataloguer knows the date. This one agrees with any other here.
        vec![with(predicate, Literal::from("0001/9999").into())]
    } else {
        panic!("no reader knows what to do: {finding}")
    }
}

fn value_of(g: &Graph, entity: Entity, link: PropertyInfo) -> NamedOrBlankNode {
    let own = g.node(entity);
    let value = g.statements_about(entity).find_map(|it| match ONTOLOGY.property(it.predicate.as_str())? {
        used if used == link && it.subject == own => it.object.into_owned().try_into().ok(),
        used if used.inverse() == Some(link) && it.object == own.into() => Some(it.subject.into_owned()),
        _ => None,
    });
    value.unwrap()
}

/// The errors and warnings. Those about an entity may move to another of its statements, so they go by the entity.
fn complaints(g: &Graph) -> BTreeSet<String> {
    g.validate().iter().filter(|it| it.severity() > Severity::Note).map(|it| complaint(g, it)).collect()
}

fn complaint(g: &Graph, finding: &Finding) -> String {
    let (rule, statement, entity) = (finding.rule(), finding.statement(), g.node(finding.entity()));
    match rule {
        Rule::MissingEnd | Rule::Disjoint | Rule::Backwards => format!("{rule} {entity}"),
        Rule::TooMany => format!("{rule} {entity} {}", finding.message().split_once(" for ").unwrap().1),
        // Such a finding stays with the literal or the term, whatever else is mended in its statement.
        Rule::IllFormed => format!("{rule} {}", statement.object),
        _ => format!("{rule} {statement}"),
    }
}

#[test]
fn following_any_advice_ends_its_finding_and_brings_no_other() {
    let mut maker = Maker::new(72);
    let mut followed = BTreeMap::from(KINDS.map(|kind| (kind, 0)));
    for _ in 0..500 {
        let g = maker.graph();
        let (findings, before) = (g.validate(), complaints(&g));
        for finding in &findings {
            for advice in finding.suggestion().into_iter().flat_map(|all| all.split("; or ")) {
                *followed.get_mut(KINDS.iter().find(|&kind| advice.starts_with(kind)).unwrap()).unwrap() += 1;
                if finding.rule() != Rule::Disjoint {
                    check(&g, finding, advice, &findings, &before);
                }
            }
        }
    }
    assert!(followed.values().all(|&count| count >= 5), "{followed:#?}");
}

fn check(g: &Graph, finding: &Finding, advice: &str, findings: &[Finding], before: &BTreeSet<String>) {
    let (mut mended, mut added) = (g.clone(), follow(g, finding, advice));
    mended.remove(finding.statement());
    mended.extend(added.clone());
    // Repair goes on to mend a string under a term that it has respelled.
    if finding.rule() == Rule::UnknownTerm && advice.ends_with("repair does that") {
        let is_string = |it: &Finding| it.statement() == added[0].as_ref() && it.rule() == Rule::LiteralForEntity;
        if let Some(next) = mended.validate().into_iter().find(is_string) {
            assert!(next.suggestion().unwrap().ends_with("repair does that"), "{next}");
            added = follow(&mended, &next, next.suggestion().unwrap());
            mended.remove(next.statement());
            mended.extend(added.clone());
        }
    }
    // A statement's other faults stay with it.
    let other_rules: Vec<_> = findings
        .iter()
        .filter(|it| it.statement() == finding.statement() && it.rule() != finding.rule())
        .map(Finding::rule)
        .collect();
    for left in mended.validate().iter().filter(|it| it.severity() > Severity::Note) {
        let is_changed = added.iter().any(|it| it.as_ref() == left.statement());
        let is_same = left.rule() == finding.rule() && left.statement() == finding.statement();
        let is_old = before.contains(&complaint(&mended, left)) || (is_changed && other_rules.contains(&left.rule()));
        assert!(is_old && !is_same, "{}\n{finding}\n\nFollowing `{advice}` leaves\n{left}", g.to_turtle());
    }
}

#[test]
fn what_repair_is_said_to_do_it_does() {
    let mut maker = Maker::new(19);
    for _ in 0..300 {
        let mut g = maker.graph();
        let (findings, before) = (g.validate(), g.to_turtle());
        g.repair();
        for finding in findings.iter().filter(|it| it.suggestion().is_some_and(|it| it.ends_with("repair does that"))) {
            assert!(!g.is_stated(finding.statement()), "{before}\n{finding}");
        }
        assert_eq!(g.repair(), [], "{before}");
    }
}

#[test]
fn two_things_under_one_iri_are_mended_by_giving_each_its_own() {
    let findings = graph(":a a frbroo:F5, frbroo:F1 ; frbroo:R7 :edition ; frbroo:R3 :text .").validate();
    assert_eq!(findings[0].suggestion(), Some("if two things are meant, give each an IRI of its own"));
    assert_eq!(graph(":a a frbroo:F5 ; frbroo:R7 :edition . :b a frbroo:F1 ; frbroo:R3 :text .").validate(), []);
}
