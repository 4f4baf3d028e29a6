use crate::support::{Desk, repository};

const SAMPLES: &str = include_str!("../../../frbroo-marc/samples/records.mrk");
const EMMA: &str = "=LDR  00000nam a2200000 i 4500\n=001  =1+1\n=245  10$a@Emma\n=991  \\\\$aLocal\n";

fn desk() -> Desk {
    Desk::new().with("records.mrk", SAMPLES).with("emma.mrk", EMMA)
}

#[test]
fn records_become_a_valid_catalogue_and_a_table_of_works() {
    let desk = desk();
    desk.run("import records.mrk -o out.ttl --base https://library.example/ --works works.tsv")
        .ends(0)
        .tells("Imported 9 records and 1 holdings record: 5 works, 8 expressions, 9 publications, 3 copies");
    desk.run("check out.ttl --deny warnings").ends(0);
    let table = desk.read("works.tsv");
    let rows: Vec<_> = table.lines().map(|line| line.split_once('\t').unwrap()).collect();
    assert_eq!((rows.len(), rows[0], rows[1].0), (10, ("record", "work"), "1"));
    assert!(rows[1].1 == rows[4].1 && rows[1].1 != rows[5].1 && rows[1].1.starts_with("https://library.example/work/"));
    assert!(desk.read("out.ttl").contains(rows[1].1));
}

#[test]
fn reasons_are_shown_and_rulings_obeyed() {
    let desk = desk().with("rulings.txt", "same 8 9\nalone 77").with("bad.txt", "same 8 9\ndifferent 8 9");
    desk.run("import records.mrk emma.mrk -o out.nt --reasons - --rulings rulings.txt")
        .ends(0)
        .prints("\truled the same work\t8\tPoems")
        .prints("\n'=1+1\t")
        .prints("\t'@Emma\t")
        .tells("\"77\"")
        .tells("Fields not mapped: 991 (1)");
    desk.run("import records.mrk --rulings bad.txt").refuses("bad.txt: line 2");
}

#[test]
fn a_catalogue_is_added_to() {
    let desk = desk();
    let statements = || desk.run("convert library.sqlite --to n-triples").ends(0).out;
    desk.run("import records.mrk -o library.sqlite --base https://library.example/").ends(0);
    let first = statements();
    desk.run("import records.mrk -o library.sqlite").ends(0).tells("0 new, 0 updated, 9 unchanged");
    assert_eq!(statements(), first);
    desk.run("import emma.mrk -o library.sqlite").ends(0);
    let second = statements();
    assert!(
        first.lines().all(|line| second.contains(line)) && second.contains("@Emma") && !second.contains("example.org")
    );
}

#[test]
fn damage_is_reported_and_the_rest_imported() {
    let run = desk().feed("import -", format!("{EMMA}=24\n{SAMPLES}"));
    run.ends(1).tells("<stdin>: record 1 at byte 0").tells("Left out 1 record").prints("War and peace");
}

#[test]
fn nothing_is_written_unless_every_file_can_be_read() {
    let desk = desk().with("out.ttl", "old").with("empty.mrc", "");
    desk.run("import records.mrk shelf.ttl missing.mrc -o out.ttl")
        .refuses("shelf.ttl: it is not MARC")
        .tells("missing.mrc");
    desk.run("import empty.mrc -o out.ttl").refuses("no MARC 21 record");
    desk.run("import records.mrk -o out.ttl --base library").refuses("--base");
    desk.run("import records.mrk -o out.ttl --copies 949:colour=c").refuses("colour");
    desk.run("import records.mrk -o out.ttl --works ./records.mrk").refuses("would be overwritten");
    assert_eq!((desk.read("out.ttl"), desk.read("records.mrk")), ("old".into(), SAMPLES.into()));
}

/// A desk with these files of the MARC crate's cases.
fn cases(names: &[&str]) -> Desk {
    let folder = repository().join("frbroo-marc/tests/cases/reading");
    names.iter().fold(Desk::new(), |desk, name| desk.with(name, std::fs::read(folder.join(name)).unwrap()))
}

#[test]
fn a_file_that_ends_between_records_gives_those_before_and_status_1() {
    let desk = cases(&["cut-between-records.xml", "cut-between.json"]);
    let run = desk.run("import cut-between-records.xml").ends(1).prints("Salt road").tells("ends before its XML does");
    assert!(!run.err.contains("Left out"), "{}", run.err);
    desk.run("import cut-between.json").ends(1).tells("Imported 2 records").tells("the file is cut off");
}

#[test]
fn a_cut_file_corrects_nothing_in_a_catalogue() {
    let desk = cases(&["whole.mrk", "cut.mrk.gz"]);
    desk.run("import whole.mrk -o c.sqlite").ends(0);
    desk.run("import cut.mrk.gz -o c.sqlite").ends(1).tells("0 new, 0 updated, 2 unchanged").tells("Left out 1 record");
    desk.run("convert c.sqlite").prints("Third note.");
}

#[test]
fn the_decompressed_size_is_obeyed() {
    cases(&["cut.mrk.gz"]).run("import cut.mrk.gz --limit decompressed-size=100").refuses("more than 100 bytes");
}

#[test]
fn what_a_server_says_is_passed_on() {
    let desk = cases(&["oai-error.xml", "oai-no-records.xml", "sru-diagnostic-partial.xml", "whole.mrk"]);
    desk.run("import oai-error.xml").refuses("error: oai-error.xml: the OAI-PMH server sent no record");
    desk.run("import oai-error.xml whole.mrk").ends(1).tells("badResumptionToken");
    desk.run("import oai-no-records.xml").refuses("warning: oai-no-records.xml: nothing matched");
    desk.run("import oai-no-records.xml whole.mrk").ends(0);
    desk.run("import sru-diagnostic-partial.xml").ends(0).tells("may be partial");
}

#[test]
fn the_encoding_of_records_is_obeyed_and_that_of_rulings_is_found() {
    let rulings: Vec<u8> = "\u{feff}same 8 9".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let desk =
        desk().with("ru.mrk", b"=LDR  00000nam  2200000 a 4500\n=245  10$a\xcc\xe8\xf0\n").with("rulings.txt", rulings);
    let run = desk.run("import ru.mrk --encoding windows-1251").ends(0).prints("\"Мир\"");
    assert!(!run.err.contains("warning"), "{}", run.err);
    desk.run("import ru.mrk --encoding klingon").refuses("not a known encoding");
    desk.run("import records.mrk --rulings rulings.txt").ends(0).tells("4 works");
}
