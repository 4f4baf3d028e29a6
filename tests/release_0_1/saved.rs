//! The files that release 0.1 wrote with `Graph::write_path`, from the graph that `catalogue` builds.

use std::fs;

use frbroo_types::oxrdf::{LiteralRef, NamedNodeRef, TripleRef};
use frbroo_types::prelude::*;
use frbroo_types::{Error, Syntax};

use crate::{Folder, saved_file};

const NOTE: &str = "Inscribed \"R & D <1831>\"\non two lines, with a \\";
const SOURCE: NamedNodeRef<'_> = NamedNodeRef::new_unchecked("http://purl.org/dc/terms/source");

fn catalogue() -> Result<Graph, Error> {
    let mut graph = Graph::new();
    let g = &mut graph;

    let virgil = g.create_blank::<F10>().add_name(g, Literal::tagged("Publius Vergilius Maro", "la")?);
    let aeneid: F1 = g.create("https://example.org/work/aeneid")?;
    aeneid.add_title(g, Literal::tagged("Aeneis", "la")?).add_title(g, Literal::tagged("Αινειάδα", "el")?);
    let conception = aeneid.add_creator(g, virgil).r16i_was_initiated_by(g).next().unwrap();
    conception.set_time_span_between(g, Time::from_year_bce(29)?, Time::from_year_bce(19)?)?;

    let shelley = g.create::<F10>("https://example.org/person/mary-shelley")?.add_name(g, "Mary Shelley");
    let text = g.create::<F22>("https://example.org/text/frankenstein")?.add_creator(g, shelley);
    let english: E56 = g.create("http://id.loc.gov/vocabulary/iso639-1/en")?;
    g.classify::<E33>(text)?.add_p72_has_language(g, english);
    let content = g.create_blank::<F24>().add_p165_incorporates(g, text);
    g.create_blank::<F30>().add_r24_created(g, content).set_time_span(g, Time::from_day(1818, 1, 1)?);

    let height = g.create_blank::<E54>().add_p90_has_value(g, 18.5).add_label(g, "height in cm");
    let right = g.create_blank::<E30>().add_p3_has_note(g, "Public domain");
    let edition: F3 = g.create("https://example.org/edition/frankenstein")?;
    edition.add_title(g, Literal::tagged("Frankenstein", "en-GB")?).set_clr6_should_carry(g, content);
    edition.add_clp57_should_have_number_of_parts(g, 3).add_clp43_should_have_dimension(g, height);
    edition.add_clp104_subject_to(g, right);

    for number in [1, 2] {
        let copy: F5 = g.create(format!("https://example.org/copy/{number}"))?;
        copy.set_r7_is_example_of(g, edition).set_r6_carries(g, content);
        copy.add_identifier(g, format!("823.7 SHE {number}"));
    }
    let copy = g.get::<F5>("https://example.org/copy/1").unwrap().add_p3_has_note(g, NOTE);
    let subject = g.node(copy).into_owned();
    let datatype = NamedNodeRef::new_unchecked("https://example.org/accession-number");
    g.insert(TripleRef::new(&subject, SOURCE, LiteralRef::new_typed_literal("0042", datatype)));
    Ok(graph)
}

type Statement = [String; 3];

/// The saved statements, found without the library's reader.
fn expected() -> Vec<String> {
    let split = |line: &str| {
        let mut terms = line.strip_suffix(" .").unwrap().splitn(3, ' ');
        [(); 3].map(|()| terms.next().unwrap().to_owned())
    };
    without_labels(&fs::read_to_string(saved_file("catalogue.nt")).unwrap().lines().map(split).collect::<Vec<_>>())
}

fn found(g: &Graph) -> Vec<String> {
    let spell = |it: TripleRef<'_>| [it.subject.to_string(), it.predicate.to_string(), it.object.to_string()];
    without_labels(&g.statements().map(spell).collect::<Vec<_>>())
}

/// Sorts statements, with what is said of each blank node in place of its label. The catalogue has no cycles.
fn without_labels(all: &[Statement]) -> Vec<String> {
    fn describe(all: &[Statement], term: &str) -> String {
        if !term.starts_with("_:") {
            return term.to_owned();
        }
        let about = all.iter().filter(|it| it[0] == term);
        let mut parts: Vec<_> = about.map(|it| format!("{} {}", it[1], describe(all, &it[2]))).collect();
        parts.sort();
        format!("[{}]", parts.join("; "))
    }
    let mut lines: Vec<_> = all.iter().map(|it| it.each_ref().map(|term| describe(all, term)).join(" ")).collect();
    lines.sort();
    lines
}

fn check_typed_view(g: &Graph) -> Result<(), Error> {
    let aeneid: F1 = g.get("https://example.org/work/aeneid").unwrap();
    assert!(aeneid.titles(g).eq([Literal::tagged("Aeneis", "la")?, Literal::tagged("Αινειάδα", "el")?]));
    assert!(aeneid.creators(g).flat_map(|it| it.names(g)).eq(["Publius Vergilius Maro"]));
    let bounds = aeneid.r16i_was_initiated_by(g).next().unwrap().time_span(g)?.unwrap();
    assert_eq!(bounds.start.unwrap().as_str(), "-0028-01-01T00:00:00");
    assert_eq!(bounds.end.unwrap().year(), Some(-18));

    let edition: F3 = g.get("https://example.org/edition/frankenstein").unwrap();
    assert_eq!(edition.title(g).unwrap().language(), Some("en-gb"));
    assert!(edition.clp57_should_have_number_of_parts(g).map(|it| it.as_i64()).eq([Some(3)]));
    let heights = edition.clp43_should_have_dimension(g).flat_map(|it| it.p90_has_value(g));
    assert!(heights.map(|it| it.as_f64()).eq([18.5]));

    let content = edition.clr6_should_carry(g).one()?.unwrap();
    let copies: Vec<F5> = edition.r7i_has_example(g).collect();
    assert_eq!((g.iri(content), copies.len(), content.r6i_is_carried_by(g).count()), (None, 2, 2));
    assert!(copies[0].p3_has_note(g).eq([NOTE]));
    assert_eq!(g.statements_matching(Some(g.node(copies[0])), Some(SOURCE), None).count(), 1);

    let text: E33 = g.cast(content.p165_incorporates(g).next().unwrap()).unwrap();
    assert_eq!((g.classes(text).len(), text.p72_has_language(g).count()), (2, 1));
    assert!(g.validate().is_empty());
    Ok(())
}

fn check(name: &str, syntax: Syntax) -> Result<(), Error> {
    let mut g = Graph::new();
    let report = g.read_path(saved_file(name))?;
    assert_eq!((report.syntax(), report.statement_count(), report.skipped()), (syntax, expected().len(), 0));
    assert_eq!(found(&g), expected());
    check_typed_view(&g)?;

    let folder = Folder::new(name);
    g.write_path(folder.file(name))?;
    let mut again = Graph::new();
    again.read_path(folder.file(name))?;
    assert_eq!(found(&again), expected());
    check_typed_view(&again)
}

#[test]
fn the_same_calls_state_the_same_catalogue() -> Result<(), Error> {
    assert_eq!(found(&catalogue()?), expected());
    Ok(())
}

#[test]
fn turtle_opens_whole() -> Result<(), Error> {
    check("catalogue.ttl", Syntax::Turtle)
}

#[test]
fn n_triples_opens_whole() -> Result<(), Error> {
    check("catalogue.nt", Syntax::NTriples)
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn rdf_xml_opens_whole() -> Result<(), Error> {
    check("catalogue.rdf", Syntax::RdfXml)
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn json_ld_opens_whole() -> Result<(), Error> {
    check("catalogue.jsonld", Syntax::JsonLd)
}
