//! Writing: spellings, order, and round trips.

use frbroo_types::prelude::*;
use frbroo_types::{Reader, Spelling, Syntax, Writer};
use proptest::prelude::*;

use crate::support::*;

#[cfg(feature = "all-syntaxes")]
const SYNTAXES: &[Syntax] =
    &[Syntax::Turtle, Syntax::NTriples, Syntax::NQuads, Syntax::TriG, Syntax::RdfXml, Syntax::JsonLd];
#[cfg(not(feature = "all-syntaxes"))]
const SYNTAXES: &[Syntax] = &[Syntax::Turtle, Syntax::NTriples];

fn reread(g: &Graph, writer: &Writer) -> Result<Graph, frbroo_types::Error> {
    let (mut bytes, mut copy) = (Vec::new(), Graph::new());
    writer.write(g, &mut bytes)?;
    Reader::new().read(&mut copy, &bytes[..]).unwrap();
    Ok(copy)
}

#[test]
fn what_was_read_is_written_as_it_was_spelled() {
    let g = case("spellings.ttl");
    let file = std::fs::read("tests/data/spellings.ttl").unwrap();
    let parsed: Vec<_> = oxttl::TurtleParser::new().for_slice(&file).map(Result::unwrap).collect();
    for &syntax in SYNTAXES {
        assert_eq!(
            sorted(reread(&g, &Writer::new().syntax(syntax)).unwrap().statements()),
            sorted(parsed.iter().map(Into::into))
        );
    }
}

#[test]
fn respelling_merges_the_variants_and_leaves_strangers() {
    let g = case("spellings.ttl");
    for (spelling, r7, f54) in [
        (Spelling::IFLA, "frbroo/R7>", "frbroo/F54>"),
        (Spelling::FORTH, "frbroo/R7_is_example_of>", "frbroo/F54_Utilized_Information_Carrier>"),
        (Spelling::ERLANGEN, "efrbroo/R7_is_example_of>", "efrbroo/F54_Utili"),
    ] {
        let lines = sorted(reread(&g, &Writer::new().spelling(spelling)).unwrap().statements());
        let count = |text| lines.iter().filter(|line| line.contains(text)).count();
        assert_eq!(
            (count(r7), count(f54), count("lrmoo/R7_exemplifies"), lines.len()),
            (6, 1, 1, g.len() - 4),
            "{spelling}"
        );
    }
}

#[test]
fn new_statements_follow_the_usual_spelling() {
    let new_terms = |turtle| {
        let mut g = graph(turtle);
        let copy = g.create_blank::<F5>().add_p3_has_note(&mut g, "new");
        let [class, note] = &owned(g.statements_about(copy))[..] else { panic!() };
        format!("{} {}", class.object, note.predicate).replace("http://", "")
    };
    let official = "<iflastandards.info/ns/fr/frbr/frbroo/F5> <www.cidoc-crm.org/cidoc-crm/P3_has_note>";
    assert_eq!(new_terms(""), official);
    assert_eq!(new_terms(":a a frbroo:F1, frbroo:F14, efrbroo:F1_Work ."), official);
    assert_eq!(new_terms(":a a frbroo:F1_Work ."), official.replace("F5", "F5_Item"));
    let erlangen = "<erlangen-crm.org/efrbroo/F5_Item> <erlangen-crm.org/current/P3_has_note>";
    assert_eq!(new_terms(":a a <http://erlangen-crm.org/efrbroo/121016/F1_Work> ."), erlangen);
    let mixed = "<erlangen-crm.org/efrbroo/F5_Item> <www.cidoc-crm.org/cidoc-crm/P3_has_note>";
    assert_eq!(new_terms(":a a efrbroo:F1_Work, crm:E33_Linguistic_Object ."), mixed);
}

#[test]
fn only_prefixes_in_use_are_declared() {
    let mut turtle = Vec::new();
    Writer::new()
        .spelling(Spelling::IFLA)
        .write(&graph(":a a efrbroo:F5_Item . :C rdfs:subClassOf efrbroo:F5_Item ."), &mut turtle)
        .unwrap();
    let turtle = String::from_utf8(turtle).unwrap();
    assert!(
        turtle.contains(":a\n    a frbroo:F5 .") && !turtle.contains("erlangen") && !turtle.contains("crm:"),
        "{turtle}"
    );
}

#[test]
fn a_language_string_without_a_language_is_plain_text() {
    use frbroo_types::oxrdf::{self, vocab::rdf};
    let text = oxrdf::Literal::new_typed_literal("x", rdf::LANG_STRING);
    let g: Graph = [oxrdf::Triple::new(node("a"), node("p"), text)].into_iter().collect();
    assert!(g.to_turtle().ends_with("\"x\" .\n"));
}

#[test]
fn saving_again_gives_the_same_bytes() {
    let text =
        ":a frbroo:R1 :b . :b a frbroo:F1 ; crm:P102_has_title [ rdfs:label 'x' ] . :a a frbroo:F1 ; :list (1 2) .";
    let (g, folder) = (graph(text), tempfile::tempdir().unwrap());
    assert_eq!(g.to_turtle(), graph(text).to_turtle());
    assert_eq!(g.to_turtle().matches("\n:a\n").count(), 1);

    let path = folder.path().join("catalogue.ttl");
    g.write_path(&path).unwrap();
    let mut reopened = Graph::new();
    reopened.read_path(&path).unwrap();
    assert_eq!(reopened.to_turtle(), std::fs::read_to_string(&path).unwrap());
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn a_failed_save_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("catalogue.rdf");
    case("clean.ttl").write_path(&path).unwrap();
    let old = std::fs::read(&path).unwrap();
    let Err(frbroo_types::Error::Write(error)) = graph(r#":a rdfs:label "\u0001" ."#).write_path(&path) else {
        panic!()
    };
    assert_eq!(error.kind(), frbroo_types::WriteErrorKind::Inexpressible);
    assert_eq!((std::fs::read(&path).unwrap(), std::fs::read_dir(&folder).unwrap().count()), (old, 1));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_text_makes_the_round_trip(texts in prop::collection::vec(r#"(\PC|[\x00-\x20"'\\<>&\]])*"#, 1..4)) {
        let mut g = Graph::new();
        let copy: F5 = g.create_blank();
        for text in &texts {
            copy.add_p3_has_note(&mut g, text).add_label(&mut g, Literal::tagged(text, "pt-BR").unwrap());
        }
        let suits_xml = texts.concat().chars().all(|c| c >= ' ' || "\t\n\r".contains(c));
        for &syntax in SYNTAXES {
            match reread(&g, &Writer::new().syntax(syntax)) {
                Ok(reread) => prop_assert_eq!(sorted(reread.statements()), sorted(g.statements())),
                Err(_) => prop_assert!(syntax == Syntax::RdfXml && !suits_xml),
            }
        }
    }
}
