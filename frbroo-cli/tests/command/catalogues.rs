//! SQLite catalogues as input and output, and single records.

use std::fs;
use std::io::Write;

use frbroo_store::Catalogue;
use frbroo_types::prelude::*;

use crate::support::{Desk, PREFIXES};

const RECORDS: &str = ":edition a frbroo:F3 ; crm:P102_has_title [ a crm:E35_Title ; rdfs:label 'Poems' ] ; \
    frbroo:CLP105 :press . :press a frbroo:F11 ; rdfs:label 'The Press' ; crm:P3_has_note 'Closed' . \
    :copy a frbroo:F5 ; frbroo:R7 :edition .";

fn desk() -> Desk {
    let desk = Desk::new().with_turtle("records.ttl", RECORDS);
    desk.run("convert records.ttl -o library.sqlite").ends(0);
    desk
}

fn add_copy(catalogue: &mut Catalogue) {
    catalogue.edit(|g| g.create::<F5>("https://example.org/catalogue/gift")).unwrap();
}

#[test]
fn a_catalogue_gives_what_its_file_gave() {
    let desk = Desk::new();
    let cases = [("named-graphs.trig", ""), ("clean.ttl", ""), ("clean.ttl", "--spelling erlangen --entailed")];
    for (number, (file, options)) in cases.into_iter().enumerate() {
        desk.run(&format!("convert {file} {options} -o {number}.sqlite")).ends(0);
        let wanted = desk.run(&format!("convert {file} {options} --to trig")).ends(0).out;
        assert_eq!(desk.run(&format!("convert {number}.sqlite --to trig")).ends(0).out, wanted);
        assert!(!desk.path(&format!("{number}.sqlite-wal")).exists());
    }
    desk.run("convert 0.sqlite").ends(0).tells("0.sqlite has named graphs");
    assert_eq!(desk.run("draw 1.sqlite --around :poems").ends(0).out, desk.run("draw clean.ttl --around :poems").out);
}

#[test]
fn findings_name_the_catalogue_whatever_it_is_called() {
    let desk = Desk::new();
    desk.run("convert shelf.ttl -o shelf.db").ends(0);
    fs::rename(desk.path("shelf.db"), desk.path("shelf")).unwrap();
    let run = desk.run("check shelf clean.ttl --allow literal-for-entity --format json").ends(1);
    assert_eq!(run.findings()[0], "error domain null");
    assert_eq!(run.json()["findings"][0]["file"], "shelf");
    desk.run("check shelf").ends(1).prints("5 statements in 1 file: 3 errors");
}

#[test]
fn a_catalogue_in_use_is_read_with_its_latest_edit() {
    let desk = desk();
    let mut catalogue = Catalogue::open(desk.path("library.sqlite")).unwrap();
    add_copy(&mut catalogue);
    desk.run("convert library.sqlite").ends(0).prints(":gift");
}

#[test]
fn replacing_takes_a_flag_and_can_be_reverted() {
    let desk = desk();
    let mut catalogue = Catalogue::open(desk.path("library.sqlite")).unwrap();
    add_copy(&mut catalogue);
    desk.run("convert records.ttl -o library.sqlite").refuses("a history of 2 edits").tells("--replace");
    desk.run("shapes -o library.sqlite").refuses("a history of 2 edits");
    desk.run("convert records.ttl --to turtle -o library.sqlite").refuses("would destroy it");
    desk.run("context -o library.sqlite").refuses("would destroy it");
    assert_eq!(catalogue.refresh().unwrap(), 0);

    desk.run("convert records.ttl -o library.sqlite --replace").ends(0).tells("Edit 3 replaced the 11 statements");
    desk.run("convert library.sqlite -o library.sqlite --replace").ends(0).tells("has these statements already");
    catalogue.revert(3).unwrap();
    assert_eq!(catalogue.history()[2].note(), Some("Converted from records.ttl"));
    assert_eq!(catalogue.graph().all::<F5>().count(), 2);
}

#[test]
fn an_edit_made_while_the_command_runs_is_not_undone() {
    let desk = desk();
    let mut child = desk.command("convert - -o library.sqlite --replace").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // More than a pipe holds, so that the command is surely reading by the end of it.
    write!(input, "{PREFIXES}{RECORDS}{}", "\n".repeat(1 << 20)).unwrap();
    add_copy(&mut Catalogue::open(desk.path("library.sqlite")).unwrap());
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("another program has edited library.sqlite"));
    desk.run("convert library.sqlite").prints(":gift");
}

#[test]
fn what_is_no_whole_catalogue_is_refused() {
    let desk = desk();
    let bytes = fs::read(desk.path("library.sqlite")).unwrap();
    let desk = desk.with("cut.sqlite", &bytes[..bytes.len() / 2]).with("notes.sqlite", "some notes");
    desk.run("check cut.sqlite").refuses("cut.sqlite: the catalogue is damaged");
    desk.run("convert records.ttl -o cut.sqlite --replace").refuses("damaged");
    desk.run("convert records.ttl -o notes.sqlite --replace").refuses("not a frbroo catalogue");
    assert_eq!(desk.read("notes.sqlite"), "some notes");
    desk.feed("check -", &bytes[..1024]).refuses("cannot be piped");
    desk.run("check missing.sqlite").ends(2);
    desk.run("convert missing.ttl -o missing.sqlite").ends(2);
    assert!(!desk.path("missing.sqlite").exists());
}

#[test]
fn a_record_is_written_alone() {
    let desk = desk();
    for file in ["records.ttl", "library.sqlite"] {
        let run = desk.run(&format!("convert {file} --record :edition")).ends(0).prints("Poems").prints("The Press");
        assert!(!run.out.contains(":copy") && !run.out.contains("Closed"), "{}", run.out);
        desk.run(&format!("convert {file} --record :editon")).refuses("perhaps https://example.org/catalogue/edition");
        desk.run(&format!("convert {file} --record :edition -o {file} --replace")).refuses("would lose the rest");
    }
    assert!(!desk.run("convert records.ttl --record :copy").ends(0).out.contains("P105"));
    desk.run("convert records.ttl --record :copy --infer").ends(0).prints("P105_right_held_by :press");
}
