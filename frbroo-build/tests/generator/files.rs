//! The forms in which ontology files come.

use crate::random_turtle::PREFIXES;
use crate::support::{extension, load_files, load_with};

const XML: &str = r#"<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY crm "http://www.cidoc-crm.org/cidoc-crm/"> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#"
    xml:base="https://example.org/local">
  <rdfs:Class rdf:ID="Map">
    <rdfs:subClassOf rdf:resource="&crm;E36_Visual_Item"/>
    <rdfs:subClassOf rdf:resource="&crm;E999_Nothing"/>
  </rdfs:Class>
</rdf:RDF>"#;

#[test]
#[cfg_attr(not(feature = "all-syntaxes"), ignore = "needs RDF/XML")]
fn files_in_different_syntaxes_make_one_ontology() {
    let turtle = format!("{PREFIXES} :Chart a owl:Class ; rdfs:subClassOf :Map .");
    let loaded = load_files(extension(), &[("a.ttl", turtle.as_bytes()), ("b.owl", XML.as_bytes())]).unwrap();
    assert!(loaded.is_a("Chart", "E36"));
    let [flaw] = &loaded.flaws[..] else { panic!("{:?}", loaded.flaws) };
    assert!(flaw.path().ends_with("b.owl"));
    assert_eq!((flaw.line(), flaw.term()), (Some(7), "Map"));
}

#[test]
fn encodings_are_detected_or_given() {
    let turtle = format!("{PREFIXES}\r\n:Brodée a owl:Class .\r\n");
    let utf16: Vec<u8> = format!("\u{FEFF}{turtle}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = turtle.chars().map(|c| c as u8).collect();
    for (config, bytes) in [(extension(), &utf16), (extension().encoding("windows-1252"), &latin1)] {
        assert_eq!(load_files(config, &[("a.ttl", bytes)]).unwrap().class("Brodée").type_name(), "Brodee");
    }
    let error = load_files(extension(), &[("a.ttl", &latin1)]).unwrap_err().to_string();
    assert!(error.contains("a.ttl:2") && error.contains("encoding"), "{error}");
}

#[test]
fn blank_nodes_belong_to_their_file() {
    let [a, b] = [("p", "crm:E21 crm:E53"), ("q", "crm:E21 crm:E55")].map(|(name, list)| {
        format!("{PREFIXES} :{name} a rdf:Property ; rdfs:domain _:u . _:u owl:unionOf ({list}) .")
    });
    let loaded = load_files(extension(), &[("a.ttl", a.as_bytes()), ("b.ttl", b.as_bytes())]).unwrap();
    assert_eq!(loaded.ends("q"), "E21 Person or E55 Type -> anything");
}

#[test]
fn a_missing_file_is_named() {
    let error = extension().file("no/such.ttl").load().unwrap_err().to_string();
    assert!(error.contains("no/such.ttl"), "{error}");
}

#[test]
fn data_is_no_ontology() {
    let error = load_with(extension(), ":copy a frbroo:F5_Item .").unwrap_err().to_string();
    assert!(
        error.ends_with("local.ttl: no class or property is declared; is this data and not an ontology?"),
        "{error}"
    );
}

#[test]
fn too_many_terms_are_refused() {
    let turtle: String = (0..20_001).map(|number| format!(":p{number} a rdf:Property .")).collect();
    let error = load_with(extension(), &turtle).unwrap_err().to_string();
    assert!(error.ends_with("at most 20000 terms of a kind"), "{error}");
}
