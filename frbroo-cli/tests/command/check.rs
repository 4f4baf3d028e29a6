use serde_json::json;

use crate::support::Desk;

#[test]
fn each_mistake_is_found_on_its_line() {
    let run = Desk::new().run("check mistakes.ttl --format json").ends(1);
    let expected = [
        "error domain 15",
        "error range 16",
        "error domain 17",
        "error range 17",
        "error domain 18",
        "error literal-for-entity 19",
        "error entity-for-literal 20",
        "warning literal-kind 21",
        "error disjoint 22",
        "warning too-many 24",
        "warning unknown-term 25",
        "warning unknown-term 26",
        "warning wrong-namespace 27",
    ];
    assert_eq!(run.findings(), expected);
    assert_eq!(run.err, "");
}

#[test]
fn json_has_the_documented_keys() {
    let desk = Desk::new().with_turtle("a.ttl", r#":work crm:P102_has_title "Hiver"@fr ."#);
    let mut report = desk.run("check a.ttl --format json").json();
    assert!(report["findings"][0]["message"].take().as_str().unwrap().starts_with("P102 has title"));
    assert!(report["findings"][0]["suggestion"].take().is_string());
    let finding = json!({
        "rule": "literal-for-entity", "severity": "error", "message": null, "suggestion": null,
        "subject": "https://example.org/catalogue/work", "entity": "https://example.org/catalogue/work",
        "predicate": "http://www.cidoc-crm.org/cidoc-crm/P102_has_title", "object": "\"Hiver\"@fr",
        "file": "a.ttl", "line": 2,
    });
    assert_eq!(report, json!({ "statements": 1, "findings": [finding] }));
}

#[test]
fn files_are_one_graph_and_a_finding_names_its_own() {
    let desk = Desk::new().with_turtle("a.ttl", ":x a frbroo:F1 .").with_turtle("b.ttl", "\n:x frbroo:R7 :edition .");
    desk.run("check b.ttl").ends(0);
    desk.run("check a.ttl b.ttl").ends(1).prints("--> b.ttl:3:1").prints("2 statements in 2 files: 1 error\n");
}

#[test]
fn a_file_named_twice_is_read_once() {
    let desk = Desk::new().with_turtle("a.ttl", ":copy frbroo:R7 [] .");
    desk.run("check a.ttl ./a.ttl").prints("1 statement in 1 file: no findings");
}

#[test]
fn repeats_are_counted_unless_verbose() {
    let titles: String = (0..1005).map(|n| format!(":w{n} crm:P102_has_title \"{n}\" .\n")).collect();
    let desk = Desk::new().with_turtle("a.ttl", &titles);
    let run = desk.run("check a.ttl").prints("found 1,005 times: here, line 3, line 4").prints(": 1,005 errors");
    assert!(run.out.lines().count() < 15, "{}", run.out);
    assert_eq!(desk.run("check a.ttl --verbose").out.matches("error[").count(), 1005);
    assert_eq!(desk.run("check a.ttl --format json").findings().len(), 1005);
}

#[test]
fn many_causes_of_one_rule_do_not_bury_the_rest() {
    let unknown: String = (0..30).map(|n| format!(":copy frbroo:X{n} :y .\n")).collect();
    let run = Desk::new().with_turtle("a.ttl", &(unknown + ":copy frbroo:R7 1 .")).run("check a.ttl");
    assert!(run.out.starts_with("error[literal-for-entity]"));
    assert_eq!(run.prints("unknown-term has 10 more findings").out.matches("warning[").count(), 20);
}

#[test]
fn rules_are_allowed_and_denied() {
    let desk = Desk::new().with_turtle("a.ttl", ":copy frbroo:R7 :a, :b .\n:copy frbroo:R6 1 .");
    let found =
        |options: &str, status| desk.run(&format!("check a.ttl --format json {options}")).ends(status).findings();
    assert_eq!(found("--allow literal-for-entity", 0), ["warning too-many 2"]);
    assert_eq!(found("-A literal-for-entity -D too-many", 1), ["error too-many 2"]);
    assert_eq!(found("-A literal-for-entity -D warnings", 1), ["error too-many 2"]);
    assert_eq!(found("-A literal-for-entity,too-many -D warnings", 0), [""; 0]);
    assert_eq!(found("-A warnings", 1), ["error literal-for-entity 3"]);
    desk.run("check a.ttl -A range -D range").refuses("both name `range`");
    desk.run("check a.ttl -A rnage").refuses("a similar value exists: 'range'");
}

#[test]
fn completeness_is_checked_on_request() {
    let desk = Desk::new();
    desk.run("check clean.ttl").ends(0).prints("no findings");
    desk.run("check clean.ttl --completeness").ends(0).prints("note[too-few]");
    desk.run("check clean.ttl --deny too-few").ends(1).prints("error[too-few]");
}

#[test]
fn a_file_with_nothing_understood_is_an_error() {
    let desk = Desk::new().with("empty.ttl", "").with_turtle("other.ttl", ":a a :Book ; :title 'x' .");
    for file in ["empty.ttl", "other.ttl"] {
        desk.run(&format!("check clean.ttl {file}")).ends(1).prints("error[not-understood]").prints(file);
        let run = desk.run(&format!("check {file} --format json")).ends(1).tells("nothing was understood in 1 file");
        assert_eq!(run.findings(), ["error not-understood null"]);
    }
    desk.run("check other.ttl --allow not-understood").ends(0).prints("nothing was understood in 1 file");
}

#[test]
fn lrmoo_is_named() {
    let run = Desk::new().run("check spellings.ttl").ends(0);
    run.prints("warning[partly-understood]: this file has 1 statement in LRMoo").prints("`frbroo migrate`");
}
