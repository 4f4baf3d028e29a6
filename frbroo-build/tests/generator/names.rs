//! The naming rule. A change to what these expect breaks users' code.

use crate::support::{extension, flawless, load_files, load_with};

#[test]
fn the_awkward_ontology_has_no_flaw_and_every_name() {
    let file = ("awkward.ttl", &include_bytes!("../ontologies/awkward.ttl")[..]);
    let loaded = load_files(extension().deny_warnings(), &[file]).unwrap();
    let classes =
        ["Incunable", "Self", "Option", "3D_Scan", "Reliure_brodée"].map(|name| loaded.class(name).type_name());
    assert_eq!(classes, ["Incunable", "SelfClass", "OptionClass", "N3dScan", "ReliureBrodee"]);
    let methods =
        ["type", "boundWith", "hasScan", "has-mark", "hasMark"].map(|name| loaded.property(name).method_name());
    assert_eq!(methods, ["type_", "bound_with", "has_scan", "has_mark", "has_mark_2"]);
    assert_eq!(loaded.class("Incunable").description().unwrap().matches("Scope note").count(), 1);
}

#[test]
fn a_shared_name_goes_to_the_first_iri_whatever_the_order_of_statements() {
    for turtle in [":a-b a owl:Class . :a_b a owl:Class .", ":a_b a owl:Class . :a-b a owl:Class ."] {
        let loaded = flawless(turtle);
        assert_eq!(["a-b", "a_b"].map(|name| loaded.class(name).type_name()), ["AB", "AB2"]);
    }
}

#[test]
fn an_extension_keeps_clear_of_the_names_of_frbroo() {
    let loaded = flawless(":F5_Item a owl:Class . :R6_carries a rdf:Property .");
    assert_eq!(loaded.class("https://example.org/local#F5_Item").type_name(), "F5Item2");
    assert_eq!(loaded.property("https://example.org/local#R6_carries").method_name(), "r6_carries_2");
}

#[test]
fn a_bare_id_takes_words_from_a_synonym_or_the_english_label() {
    let turtle = ":X1 a owl:Class ; rdfs:label \"Karte\"@de, \"X1 map\"@en .
        :X2 a owl:Class ; rdfs:label \"globe (any size)\" ; owl:sameAs :X2_Globe .
        :X3 a owl:Class . :ISBN13 a owl:Class ; rdfs:label \"ISBN-13\" .";
    let loaded = load_with(extension().language("de"), turtle).unwrap();
    assert_eq!(
        ["X1", "X2", "X3", "ISBN13"].map(|id| loaded.class(id).type_name()),
        ["X1Map", "X2Globe", "X3", "Isbn13"]
    );
    assert_eq!(loaded.class("X1").to_string(), "X1 Karte");
}

#[test]
fn escapes_and_a_final_slash_are_no_part_of_a_name() {
    let loaded =
        flawless("<https://example.org/Brod%C3%A9e> a owl:Class . <https://example.org/terms/Map/> a owl:Class .");
    assert!(loaded.ontology.classes().skip(160).map(|class| class.type_name()).eq(["Brodee", "Map"]));
}

#[test]
fn a_term_is_renamed_by_id_name_or_iri() {
    let config = extension().rename("X1", "Chart").rename("hasMark", "marked_with");
    let turtle = ":X1_Map a owl:Class . :Chart a owl:Class . :hasMark a rdf:Property . :type a rdf:Property .";
    let loaded = load_with(config.rename("https://example.org/local#type", "kind"), turtle).unwrap();
    assert_eq!(["X1", "Chart"].map(|name| loaded.class(name).type_name()), ["Chart", "Chart2"]);
    assert_eq!(["hasMark", "type"].map(|name| loaded.property(name).method_name()), ["marked_with", "kind"]);
}

#[test]
fn a_rename_that_cannot_be_done_is_an_error() {
    let error = |term, name| {
        let turtle = ":A a owl:Class . :B a owl:Class . foaf:B a owl:Class .";
        load_with(extension().rename(term, name), turtle).unwrap_err().to_string()
    };
    assert_eq!(error("Z", "Y"), "cannot rename Z: the files declare no such term");
    assert_eq!(error("B", "Y"), "cannot rename B: several terms are called that, so give its IRI");
    assert_eq!(error("A", "F5Item"), "cannot rename A to F5Item: that name is taken");
}

/// The source of the library's traits for handles, and of what its prelude takes from `cataloguing`.
const HANDLES: &str =
    concat!(include_str!("../../../frbroo-types/src/class.rs"), include_str!("../../../frbroo-types/src/handle.rs"));
const CONVENIENCES: &str = concat!(
    include_str!("../../../frbroo-types/src/cataloguing/traits.rs"),
    include_str!("../../../frbroo-types/src/cataloguing/dates.rs")
);

fn names_after<'a>(source: &'a str, keyword: &'a str) -> impl Iterator<Item = &'a str> {
    let declarations = source.lines().filter_map(move |line| line.strip_prefix(keyword));
    declarations.filter_map(|rest| rest.split(['(', '<', ':', ' ']).next())
}

#[test]
fn no_term_takes_a_name_that_the_library_brings_into_scope() {
    // The traits stand inside a macro.
    let conveniences = &*CONVENIENCES.replace("\n        ", "\n");
    let traits = [HANDLES, conveniences].into_iter().flat_map(|source| source.split("\npub trait ").skip(1));
    let bodies = traits.filter_map(|source| source.split("\n}").next()?.split(" {}\n").next());
    let methods: Vec<_> = bodies.flat_map(|body| names_after(body, "    fn ")).collect();
    assert!(["upcast", "remove_label", "from_handle", "add_title"].iter().all(|method| methods.contains(method)));
    for method in methods {
        let getter = ["add_", "remove_", "set_"].iter().find_map(|verb| method.strip_prefix(verb)).unwrap_or(method);
        for name in [method, getter] {
            assert_eq!(flawless(&format!(":{name} a rdf:Property .")).property(name).method_name(), format!("{name}_"));
        }
    }
    for name in names_after(conveniences, "pub trait ").chain(names_after(conveniences, "pub struct ")) {
        assert_eq!(flawless(&format!(":{name} a owl:Class .")).class(name).type_name(), format!("{name}Class"));
    }
}
