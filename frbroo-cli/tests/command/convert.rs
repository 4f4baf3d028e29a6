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
fn graph_names_are_never_lost_by_converting_in_place() {
    let desk = Desk::new().with_turtle("a.trig", ":g { :copy a frbroo:F5 }");
    desk.run("convert a.trig -o ./a.trig").refuses("would lose their names");
    assert!(desk.read("a.trig").contains(":g {"));
    desk.run("convert a.trig -o b.trig").ends(0).tells("names dropped");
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
