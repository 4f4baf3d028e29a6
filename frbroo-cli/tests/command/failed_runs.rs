//! A run that fails or is interrupted writes none of its outputs, and leaves nothing behind.

use std::fs;
use std::os::unix::process::ExitStatusExt;

use crate::support::{Desk, Run};

const SAMPLES: &str = include_str!("../../../frbroo-marc/samples/records.mrk");

fn records(numbers: std::ops::Range<u32>) -> String {
    numbers.map(|it| format!("=LDR  00000nam a2200000 i 4500\n=001  n{it}\n=245  10$aBook {it}\n\n")).collect()
}

fn desk() -> Desk {
    let desk = Desk::new().with("records.mrk", SAMPLES).with("one.mrk", records(0..1));
    let desk = desk.with("old.tsv", "old\ttable").with("old.ttl", "<urn:x:a> <urn:x:p> 1 .");
    desk.run("import records.mrk -o library.sqlite").ends(0);
    desk
}

/// A limit on the size of files, in blocks of 512 bytes, makes writes fail as a full disk does.
fn cramped(desk: &Desk, blocks: u64, arguments: &str) -> Run {
    Run::of(&mut desk.shell(&format!("ulimit -f {blocks}; exec \"$0\" {arguments}")), b"")
}

#[test]
fn a_table_that_cannot_be_written_stops_every_output() {
    let desk = desk();
    // The last is found only when the staged file is renamed, after the first table has taken its place.
    let mut tables = vec!["missing/table.tsv", ".", "folder/"];
    tables.extend(cfg!(target_os = "linux").then_some("/dev/full"));
    for table in tables {
        for output in ["old.ttl", "new.ttl", "new.sqlite", "library.sqlite", "library.sqlite --replace"] {
            let arguments = format!("import one.mrk -o {output} --works old.tsv --reasons {table}");
            desk.unchanged_by(|| desk.run(&arguments).refuses(table));
        }
        desk.unchanged_by(|| desk.run(&format!("migrate clean.ttl -o new.sqlite --report {table}")).refuses(table));
    }
}

#[test]
fn data_that_cannot_be_written_stops_the_tables() {
    let desk = desk().with("slash.nt", "<urn:x:a> <https://example.org/> <urn:x:b> .");
    for arguments in [
        "import one.mrk --works old.tsv --reasons new.tsv -o missing/out.ttl",
        "import one.mrk --works old.tsv --reasons new.tsv --to nt -o folder/",
        "migrate slash.nt --report old.tsv -o new.rdf",
        "migrate slash.nt --report new.tsv --to rdf-xml",
    ] {
        desk.unchanged_by(|| desk.run(arguments).ends(2));
    }
}

#[test]
fn a_full_disk_leaves_every_file_as_it_was() {
    let desk = desk().with("many.mrk", records(0..200));
    for output in ["old.ttl", "new.ttl", "new.sqlite", "library.sqlite", "library.sqlite --replace"] {
        let arguments = format!("import many.mrk -o {output} --works old.tsv");
        let run = desk.unchanged_by(|| cramped(&desk, 100, &arguments)).refuses(output.trim_end_matches(" --replace"));
        assert!(!run.err.contains(".frbroo-"), "{}", run.err);
    }
    desk.unchanged_by(|| cramped(&desk, 1, "context -o old.ttl").refuses("old.ttl"));
}

#[test]
fn an_edit_that_stays_in_the_log_is_told() {
    for (arguments, word) in [("import one.mrk", "Book 0"), ("convert library.sqlite clean.ttl --replace", "Poèmes")] {
        let desk = desk().with("many.mrk", records(1..600));
        desk.run("import many.mrk -o library.sqlite").ends(0);
        // The log has room for the edit, and the end of the catalogue is out of reach.
        cramped(&desk, 200, &format!("{arguments} -o library.sqlite"))
            .ends(0)
            .tells("warning: library.sqlite: the latest edits are saved, but only in library.sqlite-wal: keep that");
        assert!(desk.path("library.sqlite-wal").exists());
        desk.run("convert library.sqlite").ends(0).prints(word);
        assert!(!desk.path("library.sqlite-wal").exists());
    }
}

#[test]
fn an_interrupted_run_leaves_no_new_catalogue_and_no_table() {
    let desk = desk();
    Run::of(&mut desk.shell("mkfifo pipe"), b"").ends(0);
    let temporaries = || {
        let names = fs::read_dir(desk.path(".")).unwrap().map(|entry| entry.unwrap().file_name());
        names.filter(|name| name.to_string_lossy().starts_with(".frbroo-")).count()
    };
    // No one reads the pipe, so the command waits with a scratch folder, a table and a catalogue staged.
    desk.unchanged_by(|| {
        let mut child =
            desk.command("import records.mrk -o new.sqlite --works old.tsv --reasons pipe").spawn().unwrap();
        while temporaries() < 3 {
            assert_eq!(child.try_wait().unwrap(), None, "the save was never seen");
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        Run::of(&mut desk.shell(&format!("kill -TERM {}", child.id())), b"").ends(0);
        assert_eq!(child.wait().unwrap().signal(), Some(15));
    });
}
