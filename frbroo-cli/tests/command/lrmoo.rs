//! The second model, and the way to it.

use crate::support::{Desk, repository};

const LRMOO: &str = "@prefix lrmoo: <http://iflastandards.info/ns/lrm/lrmoo/> . ";
const SHELF: &str = ":edition a frbroo:F3 ; frbroo:CLR6 :content . :content a frbroo:F24 ; crm:P165 :text .
    :text a frbroo:F22 . :copy a frbroo:F5 ; frbroo:R7 :edition ; crm:P3 \"=1+1\\tworn\" . :hero frbroo:R58 :other .";

fn case(name: &str) -> String {
    std::fs::read_to_string(repository().join("tests/data/versions").join(name)).unwrap()
}

#[test]
fn the_data_chooses_the_model() {
    let desk = Desk::new().with("a.ttl", case("lrmoo-unchecked.ttl"));
    desk.run("check a.ttl").ends(1).prints("error[domain]").prints("Checked as LRMoo 1.1.1\n");
    let piped = desk.feed("check - --format json", case("lrmoo-unchecked.ttl")).ends(1);
    assert_eq!((piped.findings(), piped.json()["model"].as_str()), (vec!["error domain 7".into()], Some("lrmoo")));
    desk.run("check a.ttl --model frbroo").ends(0).prints("partly-understood").prints("Checked as FRBRoo 2.4\n");
    desk.run("check clean.ttl").ends(0).prints("Checked as FRBRoo 2.4\n");
    desk.run("convert a.ttl --entailed").ends(0).tells("read as LRMoo").prints("E65_Creation");
    desk.run("shapes --model lrmoo").ends(0).prints("R4_embodies");

    let plain = desk.feed("check - --format json", case("lrmoo-advice-hides-findings.ttl")).findings();
    assert_eq!(plain, ["warning literal-kind 9", "warning too-many 10", "error domain 11"]);
    let run = desk.feed("check -", case("lrmoo-other-namespace.ttl")).ends(0).prints("2 warnings");
    run.prints(
        "F2 Expression is a term of LRMoo 1.1.1, but stands in the namespace of <http://www.cidoc-crm.org/lrmoo/>",
    );
}

#[test]
fn each_statement_of_a_mixture_is_checked_by_its_own_model() {
    let statements = ":x a frbroo:F22 ; frbroo:R4 :y ; frbroo:R7 :m . :y a frbroo:F3 . :e crm:P39 :x .
        :m a lrmoo:F3 ; lrmoo:R4 :t ; lrmoo:R7 :m ; lrmoo:R99 :t . :t a lrmoo:F2 .
        :e crm:P39 :t ; crm:P999 :t . :name a crm:E82 .";
    let desk = Desk::new().with_turtle("both.ttl", &format!("{LRMOO}{statements}"));
    let run = desk.run("check both.ttl --format json --allow too-many").ends(1);
    let mut findings = run.findings();
    findings.sort();
    let errors = ["error domain 2", "error domain 3", "error range 4"];
    assert_eq!(findings[..3], errors);
    assert_eq!(findings[3..], ["warning partly-understood null", "warning unknown-term 3", "warning unknown-term 4"]);
    assert_eq!(run.json()["model"], "mixed");
    desk.run("check both.ttl").prints("`frbroo migrate`").prints("each statement by its own");

    let desk = desk.with_turtle("new.ttl", &format!("{LRMOO}:w a lrmoo:F1 ."));
    desk.run("check clean.ttl new.ttl").ends(0).prints("`frbroo migrate`").prints("no findings");
}

#[test]
fn an_ontology_can_extend_lrmoo() {
    let terms = ":Incunable rdfs:subClassOf lrmoo:F5_Item ; a rdfs:Class .";
    let desk = Desk::new().with_turtle("own.ttl", &format!("{LRMOO}{terms}"));
    let desk = desk.with_turtle("data.ttl", ":book a :Incunable ; crm:P4 :span .");
    desk.run("check data.ttl --ontology own.ttl").ends(1).prints("error[domain]").prints("Checked as LRMoo");
}

#[test]
fn explain_knows_both_and_says_what_a_term_became() {
    let desk = Desk::new();
    desk.run("explain R4").ends(0).prints("In LRMoo       R4 is reversed, to R4i is embodied in.");
    desk.run("explain F14").prints("--choose F14=");
    for name in ["lrmoo:R4", "http://iflastandards.info/ns/lrm/lrmoo/R4_embodies", "R4 --model lrmoo", "embodies"] {
        desk.run(&format!("explain {name}")).ends(0).prints("R4 embodies (property)").prints("LRMoo 1.1.1");
    }
    desk.run("explain lrmoo:F5 lrmoo:F3").ends(0).prints("R7 exemplifies");
    desk.run("explain frbroo:R6 --model lrmoo").ends(0).prints("R6 is merged into R7");
}

#[test]
fn migration_accounts_for_every_statement_and_can_be_repeated() {
    let desk = Desk::new().with_turtle("old.ttl", SHELF);
    let run = desk.run("migrate old.ttl -o new.nt --report report.tsv").ends(0);
    run.tells("Migrated 9 statements").tells("1 unchanged, 7 rewritten, 1 kept").tells("R58: LRMoo leaves it");
    let report = desk.read("report.tsv");
    let rows: Vec<Vec<_>> = report.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert!(rows.len() == 9 && rows.iter().all(|row| row.len() == 3 && row[2].starts_with('<')), "{report}");
    assert_eq!([&rows[1][..2], &rows[8][..2]], [["rewritten", "CLR6"], ["kept", "R58"]]);

    desk.run("check new.nt").ends(0);
    let again = desk.run("migrate new.nt --to n-triples").ends(0).tells("0 rewritten");
    assert!(again.out == desk.read("new.nt") && !again.err.contains("warning"));
    desk.run("draw new.nt --around https://example.org/catalogue/copy").ends(0).prints("R7 exemplifies");
    desk.run("migrate old.ttl -o new.sqlite").ends(0);
    desk.run("check new.sqlite").ends(0).prints("Checked as LRMoo");
    assert!(!desk.run("migrate old.ttl --choose CLR6=R4").ends(0).out.contains("sameAs"));
}

#[test]
fn what_migration_keeps_is_no_error() {
    let statements = ":use a frbroo:F35 ; frbroo:R37 :name . :name a frbroo:F12 ; frbroo:R33 'Mary' .
        :node a <urn:frbroo:qualifier#PCR33_has_content> ; crm:P01 :name ; crm:P03 'Mary' .";
    let desk = Desk::new().with_turtle("old.ttl", statements);
    desk.run("check old.ttl").ends(0);
    desk.run("migrate old.ttl -o new.ttl").ends(0);
    desk.run("check new.ttl").ends(0);
}

#[test]
fn migration_refuses_to_lose_a_file() {
    let desk = Desk::new().with_turtle("old.ttl", SHELF).with_turtle("named.trig", ":g { :a a frbroo:F1 }");
    desk.run("migrate old.ttl -o new.ttl --report ./old.ttl").refuses("named twice");
    desk.run("migrate old.ttl -o new.ttl --report ./new.ttl").refuses("named twice");
    desk.run("migrate old.ttl --report -").refuses("standard output");
    desk.run("migrate named.trig --to turtle -o named.trig").refuses("would lose their names");
    desk.run("migrate old.ttl --choose F14=F2").refuses("its options are F1, drop");
    assert!(desk.read("old.ttl").contains("CLR6") && !desk.path("new.ttl").exists());
}

#[test]
fn marc_is_imported_as_lrmoo() {
    let record = "=LDR  00000nam a2200000 a 4500\n=001  1\n=100  1\\$aShelley, Mary\n=245  10$aFrankenstein\n";
    let desk = Desk::new().with("one.mrk", record);
    desk.run("import one.mrk --model lrmoo -o one.ttl").ends(0).tells("0 kept");
    assert!(desk.read("one.ttl").contains("F3_Manifestation"));
    desk.run("check one.ttl").ends(0).prints("Checked as LRMoo 1.1.1\n").prints("no findings");
    desk.run("import one.mrk --model lrmoo -o one.sqlite").ends(0);
    desk.run("import one.mrk --model lrmoo -o one.sqlite").refuses("cannot be added");
    desk.run("import one.mrk -o one.sqlite").refuses("the catalogue is in LRMoo");
}
