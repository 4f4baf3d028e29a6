use crate::support::Desk;

const MISBOUND: &str = ":work a frbroo:F1 ; <https://example.org/binding/boundIn> :calf .";

#[test]
fn an_extension_serves_every_command() {
    let desk = Desk::new().with_turtle("a.ttl", MISBOUND);
    desk.run("check a.ttl").ends(0).prints("1  https://example.org/binding/");
    desk.run("check a.ttl --ontology binding.ttl").ends(1).prints("needs an F5 Item as its subject");
    desk.run("--ontology binding.ttl explain Binding").ends(0).prints("The covers and the sewing");
    desk.run("shapes --ontology binding.ttl").ends(0).prints("boundIn").prints("frbroo:R6");
    desk.run("draw a.ttl --around :work --ontology binding.ttl").ends(0).prints("|\"boundIn\"|");
}

#[test]
fn a_standalone_ontology_knows_no_frbroo() {
    let desk = Desk::new().with_turtle("o.ttl", ":Book a rdfs:Class .").with_turtle("a.ttl", ":a a :Book ; :b :c .");
    desk.run("check a.ttl --standalone --ontology o.ttl").ends(0);
    desk.run("check clean.ttl --standalone --ontology o.ttl").ends(1).prints("not-understood");
    desk.run("draw a.ttl --around :a --standalone --ontology o.ttl").ends(0).prints("<br>Book");
    desk.run("explain F5 --standalone --ontology o.ttl").refuses("no class or property");
    desk.run("check a.ttl --standalone").refuses("--ontology");
    desk.run("check a.ttl --ontology missing.ttl").refuses("missing.ttl");
}

#[test]
fn flaws_are_told_briefly() {
    let flawed = |n| format!(":p{n} rdfs:subPropertyOf frbroo:R7 ; rdfs:domain frbroo:F1 ; rdfs:range frbroo:F3 .\n");
    let desk = Desk::new().with_turtle("o.ttl", &(0..10).map(flawed).collect::<String>());
    let run =
        desk.run("check clean.ttl --ontology o.ttl --format json").ends(0).tells("o.ttl:2: p0").tells("7 more flaws");
    assert_eq!((run.err.lines().count(), run.findings().len()), (4, 0));
    assert_eq!(desk.run("check clean.ttl --ontology o.ttl --verbose").err.lines().count(), 10);
}

#[test]
fn the_encoding_applies_only_to_an_ontology_that_needs_it() {
    let class = "@prefix r: <http://www.w3.org/2000/01/rdf-schema#> . <urn:x:Book> a r:Class ; r:comment 'relié' .";
    let latin1: Vec<u8> = class.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let desk = Desk::new().with("utf8.ttl", class).with("latin1.ttl", latin1);
    for file in ["utf8.ttl", "latin1.ttl"] {
        desk.run(&format!("explain Book --ontology {file} --encoding latin1")).prints("relié");
    }
}

#[test]
fn shapes_follow_the_spelling() {
    let desk = Desk::new();
    desk.run("shapes").ends(0).prints("sh:targetSubjectsOf frbroo:R6 ");
    desk.run("shapes --spelling erlangen -o shapes.nt").ends(0);
    assert!(desk.read("shapes.nt").contains("#targetSubjectsOf> <http://erlangen-crm.org/efrbroo/R6_carries>"));
}
