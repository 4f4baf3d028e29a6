use std::collections::BTreeSet;

use lrmoo_types::migration::{Migration, Outcome};
use lrmoo_types::oxrdf::TermRef;
use lrmoo_types::{Graph, ONTOLOGY, Ontology, Reader, Severity, Syntax, Writer, frbroo_types};

const PREFIXES: &str = "@prefix f: <http://iflastandards.info/ns/fr/frbr/frbroo/> .
    @prefix l: <http://iflastandards.info/ns/lrm/lrmoo/> . @prefix c: <http://www.cidoc-crm.org/cidoc-crm/> .
    @prefix q: <urn:frbroo:qualifier#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix : <urn:x:> .";

pub fn read(ontology: &'static Ontology, trig: &str) -> Graph {
    let mut g = Graph::with_ontology(ontology);
    Reader::new().syntax(Syntax::TriG).graph_names(true).read(&mut g, format!("{PREFIXES}{trig}").as_bytes()).unwrap();
    g
}

pub fn frbroo(trig: &str) -> Graph {
    read(&frbroo_types::ONTOLOGY, trig)
}

/// Each statement as `copy R7 edition`, with `f:` before a term that is still FRBRoo's.
pub fn brief(g: &Graph) -> BTreeSet<String> {
    let word = |term: TermRef<'_>| {
        let TermRef::NamedNode(iri) = term else { return term.to_string() };
        let (iri, local) = (iri.as_str(), iri.as_str().rsplit(['/', '#']).next().unwrap());
        match iri {
            _ if iri.starts_with("urn:x:") => iri[6..].replace("#lrmoo-", "."),
            _ if iri.ends_with("-ns#type") => "a".to_owned(),
            _ if iri.starts_with("urn:frbroo:type#") => format!("type:{}", local.split('_').next().unwrap()),
            _ if iri.contains("/frbroo/") => format!("f:{local}"),
            _ => local.split('_').next().unwrap().to_owned(),
        }
    };
    g.statements().map(|it| [it.subject.into(), it.predicate.into(), it.object].map(word).join(" ")).collect()
}

pub fn errors(g: &Graph) -> Vec<String> {
    let errors = g.validate().into_iter().filter(|finding| finding.severity() == Severity::Error);
    errors.map(|finding| format!("{}: {}", finding.message(), finding.statement())).collect()
}

fn quads(g: &Graph) -> BTreeSet<String> {
    g.quads().map(|quad| quad.to_string()).collect()
}

fn literals(g: &Graph) -> BTreeSet<String> {
    g.statements().filter(|it| it.object.is_literal()).map(|it| it.object.to_string()).collect()
}

/// Migrates, and checks what holds of every migration.
#[track_caller]
pub fn migrated(migration: &Migration, old: &Graph) -> Graph {
    let (new, report) = migration.run(old);
    let context = || format!("\nbefore: {:#?}\nafter: {:#?}", brief(old), brief(&new));
    assert!(std::ptr::eq(new.ontology(), &ONTOLOGY));
    assert!(errors(&new).len() <= errors(old).len(), "new errors: {:#?}{}", errors(&new), context());
    assert!(literals(old).is_subset(&literals(&new)), "a literal is lost{}", context());
    assert_eq!(report.outcomes().len(), old.len());
    for (statement, outcome) in old.statements().zip(report.outcomes()) {
        assert!(outcome != Outcome::Unchanged || new.is_stated(statement), "{statement} is gone{}", context());
    }

    let (again, report) = migration.run(&new);
    let differences: Vec<_> = quads(&again).symmetric_difference(&quads(&new)).cloned().collect();
    assert!(differences.is_empty(), "a second migration changes {differences:#?}{}", context());
    for (statement, outcome) in new.statements().zip(report.outcomes()) {
        assert!(!matches!(outcome, Outcome::Rewritten(_)), "{statement} is rewritten again{}", context());
    }
    let text = |g| Writer::new().syntax(Syntax::NQuads).to_quads(g);
    assert!(text(&migration.run(old).0) == text(&new), "two runs differ");
    new
}
