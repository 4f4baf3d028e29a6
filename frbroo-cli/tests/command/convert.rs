use crate::support::Desk;

#[test]
fn every_syntax_holds_the_same_statements() {
    let desk = Desk::new();
    let original = desk.run("convert spellings.ttl --to n-triples").ends(0).out;
    assert_eq!(original.lines().count(), 28);
    for extension in ["ttl", "nt", "nq", "trig", "rdf", "jsonld", "nt.gz"] {
        assert_eq!(desk.run(&format!("convert spellings.ttl -o a.{extension}")).ends(0).out, "");
        let again = desk.run(&format!("convert a.{extension} --to nt -o -")).ends(0).out;
        assert_eq!(again.lines().count(), 28);
        assert!(original.lines().all(|line| again.contains(line)), "{extension}:\n{again}");
    }
}

#[test]
fn the_output_syntax_is_given_or_that_of_the_extension() {
    let desk = Desk::new();
    desk.run("convert latin1-entities.rdf").ends(0).prints("rdfs:label \"Les Misérables\"@fr");
    desk.run("convert missing.ttl -o a.txt").refuses("--to SYNTAX");
    desk.run("convert clean.ttl -o a.txt --to rdf-xml").ends(0);
    assert!(desk.read("a.txt").starts_with("<?xml"));
    desk.run("convert clean.ttl --to marc").refuses("`marc` is not one of");
}

#[test]
fn a_file_can_be_respelled_in_place() {
    let desk = Desk::new();
    desk.run("convert clean.ttl --spelling erlangen -o clean.ttl").ends(0);
    assert!(desk.read("clean.ttl").contains("efrbroo:R6_carries"));
    desk.run("check clean.ttl").prints("15 statements in 1 file: no findings");
    desk.run("convert clean.ttl --spelling oxford").refuses("ifla");
}

#[test]
fn a_failure_leaves_the_output_as_it_was() {
    let desk = Desk::new().with("slash.nt", "<urn:x:a> <https://example.org/> <urn:x:b> .").with("a.rdf", "old");
    desk.run("convert clean.ttl lost-iris.ttl -o a.rdf").refuses("lost-iris.ttl");
    desk.run("convert slash.nt -o a.rdf").refuses("cannot express");
    assert_eq!(desk.read("a.rdf"), "old");
}

#[test]
fn graph_names_are_kept_or_their_loss_is_told() {
    let desk = Desk::new();
    let quads = desk.run("convert named-graphs.trig --to n-quads").ends(0).out;
    let names: Vec<_> = quads.lines().map(|line| line.split(' ').nth(3).unwrap()).collect();
    assert_eq!(names, ["<https://example.org/accepted>", "<https://example.org/doubted>"]);
    for options in ["--to trig", "--to json-ld", "--compact"] {
        let run = desk.run(&format!("convert named-graphs.trig {options}")).ends(0);
        assert_eq!((run.err, desk.feed("convert - --to nq", run.out).out), (String::new(), quads.clone()));
    }
    for syntax in ["turtle", "n-triples", "rdf-xml"] {
        desk.run(&format!("convert named-graphs.trig --to {syntax}")).ends(0).prints("forgery").tells("names dropped");
    }
}

#[test]
fn compact_json_has_the_context_that_the_command_gives() {
    let desk = Desk::new();
    for spelling in ["ifla", "forth", "erlangen"] {
        let document = desk.run(&format!("convert spellings.ttl --compact --spelling {spelling}")).ends(0).json();
        desk.run(&format!("context --spelling {spelling} -o context.json")).ends(0);
        let context: serde_json::Value = serde_json::from_str(&desk.read("context.json")).unwrap();
        assert_eq!(document["@context"], context["@context"]);
        assert!(document["@graph"].as_array().unwrap().iter().any(|node| node["r7_is_example_of"].is_string()));
    }
    desk.run("convert clean.ttl --compact -o a.ttl").refuses("--compact is for JSON-LD");
    desk.run("context --spelling oxford").refuses("ifla");
}

#[test]
fn compact_json_has_keys_for_an_ontology_of_ones_own() {
    let ontology = "<urn:o:Book> a rdfs:Class .
        <urn:o:hasDoi> rdfs:domain <urn:o:Book> ; rdfs:range <urn:o:Book> ; a rdf:Property .
        <urn:o:doi> a rdf:Property . <urn:o:urn> a rdf:Property .";
    let rdf = "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .";
    let desk = Desk::new()
        .with_turtle("o.ttl", &format!("{rdf} {ontology}"))
        .with_turtle("a.ttl", "<doi:1> a <urn:o:Book> ; <urn:o:hasDoi> <doi:2> ; <urn:o:doi> 'x' ; <urn:o:urn> 'y' .");
    for options in ["--ontology o.ttl", "--ontology o.ttl --standalone"] {
        let run = desk.run(&format!("convert a.ttl --compact {options}")).ends(0);
        let node = serde_json::json!(
            {"@id": "doi:1", "@type": ["Book"], "has_doi": ["doi:2"], "doi": ["x"], "urn:o:urn": ["y"]}
        );
        assert_eq!(run.json()["@graph"][0], node);
        assert_eq!(desk.feed("convert - --to nt", run.out).ends(0).out, desk.run("convert a.ttl --to nt").out);
    }
}

#[test]
fn conclusions_are_written_only_on_request() {
    let desk = Desk::new();
    let has = |option: &str| {
        let out = desk.run(&format!("convert reasoning.ttl {option}")).ends(0).out;
        ["P104_is_subject_to", "E1_CRM_Entity"].map(|name| out.contains(name))
    };
    assert_eq!([has(""), has("--infer"), has("--entailed")], [[false, false], [true, false], [true, true]]);
}

#[test]
fn repair_lists_each_change_and_what_is_left() {
    let run =
        Desk::new().run("convert mistakes.ttl --repair").ends(0).prints("P190_has_symbolic_content \"Winter songs\"");
    assert_eq!(run.tells("Repaired 3 statements; 7 errors left").err.matches("repaired[").count(), 3);
}

#[test]
fn a_name_of_crm_7_is_not_replaced_in_silence() {
    let desk = Desk::new().with_turtle("a.ttl", ":vase a crm:E22_Human-Made_Object .");
    desk.run("convert a.ttl --spelling forth")
        .ends(0)
        .prints("E22_Man-Made_Object")
        .tells("CRM 7's E22_Human-Made_Object");
    assert_eq!(desk.run("convert a.ttl --spelling crm7").prints("E22_Human-Made_Object").err, "");
}
