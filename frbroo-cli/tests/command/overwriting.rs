//! No slip on the command line costs a file.

use std::fs::{self, File};
use std::io::Write;

use flate2::read::GzDecoder;
use flate2::{Compression, write::GzEncoder};

use crate::support::{Desk, Run};

const SAMPLES: &str = include_str!("../../../frbroo-marc/samples/records.mrk");
const MARC: [&str; 6] = [
    "=LDR  00000nam a2200000 i 4500\n=245  10$aEmma\n",
    "00047nam a2200037 i 4500245000900000\x1E10\x1FaEmma\x1E\x1D",
    r#"<collection xmlns="http://www.loc.gov/MARC21/slim"><record><leader>00000nam a2200000 i 4500</leader>
       <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Emma</subfield></datafield></record></collection>"#,
    r#"[{"leader": "00000nam a2200000 i 4500", "fields": [{"001": "1"}]}]"#,
    // These two are cut off.
    "00047nam a2200037 i 4500245000900000\x1E10\x1FaEm",
    r#"{"leader": "00000nam a2200000 i 4500", "fields": [{"001": "#,
];
/// Each way to write a table, up to the name of its file.
const TABLES: [&str; 3] = [
    "import records.mrk -o out.ttl --works",
    "import records.mrk -o out.sqlite --reasons",
    "migrate clean.ttl -o out.ttl --report",
];

fn desk() -> Desk {
    Desk::new().with("records.mrk", SAMPLES)
}

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(content).unwrap();
    gzip.finish().unwrap()
}

#[track_caller]
fn refuses(desk: &Desk, arguments: &str, reason: &str) {
    desk.unchanged_by(|| desk.run(arguments).refuses(reason));
}

#[test]
fn a_table_never_replaces_a_catalogue_or_its_side_files() {
    let desk = desk();
    desk.run("import records.mrk -o library.sqlite").ends(0);
    fs::copy(desk.path("library.sqlite"), desk.path("unnamed")).unwrap();
    for command in TABLES {
        refuses(&desk, &format!("{command} library.sqlite"), "library.sqlite is a SQLite database");
        refuses(&desk, &format!("{command} unnamed"), "would destroy it");
        for suffix in ["-wal", "-shm", "-journal"] {
            refuses(&desk, &format!("{command} ./library.sqlite{suffix}"), "is a part of the catalogue");
        }
    }
    refuses(&desk, "import records.mrk -o new.sqlite --works new.sqlite-wal", "is a part of the catalogue");
    refuses(&desk, "convert library.sqlite --to nt -o library.sqlite-wal", "is a part of the catalogue");
}

#[test]
fn nothing_replaces_marc_whatever_it_is_called() {
    for marc in MARC {
        let utf16: Vec<_> = marc.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let desk = desk().with("plain", marc).with("packed", gzip(marc.as_bytes())).with("wide", utf16);
        for name in ["plain", "packed", "wide"] {
            refuses(&desk, &format!("import --works {name} records.mrk"), &format!("{name} is MARC"));
            refuses(&desk, &format!("import -o {name} records.mrk --to nt"), &format!("{name} is MARC"));
        }
        let desk = desk.with("a.xml", marc).with("a.db", marc);
        for command in ["import records.mrk -o", "convert clean.ttl -o", "context -o"] {
            refuses(&desk, &format!("{command} a.xml"), "a.xml is MARC");
        }
        refuses(&desk, "import records.mrk -o a.db", "a.db is MARC");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_known_by_its_name() {
    let desk = desk().with("a.MRC", "\0\0 not a leader").with("a.ttl.gz", b"\x1F\x8B cut");
    refuses(&desk, "import --works a.MRC records.mrk", "is named like MARC");
    refuses(&desk, "import --works a.ttl.gz records.mrk", "is named like RDF");
}

#[test]
fn rdf_is_replaced_by_rdf_and_never_by_a_table() {
    // Longer than the part of a file that is looked at, and with words of MARC in it.
    let note = format!("=LDR  00000nam a2200000 i 4500\n=245  10$a\"leader\" <leader> {}", "fields ".repeat(99));
    let long: String = (0..500).map(|number| format!(":w{number} rdfs:label '''\n{note}''' .\n")).collect();
    let desk = desk().with_turtle("long.ttl", &long);
    for syntax in ["ttl", "nt", "nq", "trig", "rdf", "jsonld"] {
        for (input, output) in [("long.ttl", "out"), ("clean.ttl", "out.gz")] {
            desk.run(&format!("convert {input} --to {syntax} -o {output}")).ends(0);
            refuses(&desk, &format!("import records.mrk --works {output}"), "is RDF");
            desk.run(&format!("convert clean.ttl --to {syntax} -o {output}")).ends(0);
        }
    }
    for _ in 0..2 {
        desk.run("context -o context").ends(0);
    }
    refuses(&desk, "migrate clean.ttl --report context", "is a JSON-LD context");
}

#[test]
fn rdf_xml_that_speaks_of_a_leader_is_no_marc() {
    let desk = desk().with("leader.nt", r#"<urn:x:a> <http://example.org/leader> "Ann" ."#);
    for input in ["leader.nt", "leader.nt", "leader.rdf"] {
        desk.run(&format!("convert {input} -o leader.rdf")).ends(0);
    }
}

#[test]
fn rulings_archives_and_packed_catalogues_are_kept() {
    let desk = desk().with("rulings.txt", "# Ours.\nsame 8 9\n").with("records.zip", b"PK\x03\x04\0\0");
    desk.run("import records.mrk -o library.sqlite").ends(0);
    let backup = gzip(&fs::read(desk.path("library.sqlite")).unwrap());
    let desk = desk.with("backup.gz", backup);
    refuses(&desk, "import records.mrk --reasons rulings.txt", "is a file of rulings");
    refuses(&desk, "import --works records.zip records.mrk", "is an archive");
    refuses(&desk, "import records.mrk --works backup.gz", "is a SQLite database");
}

#[test]
fn a_context_never_replaces_statements() {
    let desk = desk();
    desk.run("convert clean.ttl --compact -o clean.jsonld").ends(0);
    refuses(&desk, "context -o clean.ttl", "is RDF");
    refuses(&desk, "context -o clean.jsonld", "is RDF");
    let desk = desk.with("remote.jsonld", r#"{"@context": "https://example.org/context", "@id": "urn:x:a"}"#);
    refuses(&desk, "context -o remote.jsonld", "is RDF");
}

#[test]
#[cfg(unix)]
fn outputs_may_share_the_log_of_a_script() {
    let desk = desk();
    let script = r#""$0" import records.mrk -o out.ttl --works /dev/stdout --reasons /dev/stderr >log 2>&1"#;
    Run::of(&mut desk.shell(script), b"").ends(0);
    assert_eq!(desk.read("log").lines().filter(|line| line.starts_with("record\twork")).count(), 2);
}

#[test]
fn of_two_runs_that_make_one_catalogue_neither_is_lost_in_silence() {
    let record = |name| format!("=LDR  00000nam a2200000 i 4500\n=001  {name}\n=245  10$aBook {name}\n");
    let desk = Desk::new().with("a.mrk", record("a")).with("b.mrk", record("b"));
    for round in 0..10 {
        let start = |name| desk.command(&format!("import {name}.mrk -o {round}.sqlite --works {name}.tsv")).spawn();
        let runs = ["a", "b"].map(|name| (name, start(name).unwrap()));
        let succeeded = runs.map(|(name, run)| (name, run.wait_with_output().unwrap().status.success()));
        let statements = desk.run(&format!("convert {round}.sqlite")).ends(0).out;
        for (name, is_imported) in succeeded {
            assert_eq!(statements.contains(&format!("Book {name}")), is_imported);
        }
    }
}

#[test]
fn a_table_replaces_that_of_an_earlier_run() {
    for name in ["table.tsv", "table", "table.xml", "table.tsv.gz"] {
        let desk = desk();
        for command in TABLES {
            desk.run(&format!("{command} {name}")).ends(0);
        }
        let file = File::open(desk.path(name)).unwrap();
        let table = if name.ends_with(".gz") {
            std::io::read_to_string(GzDecoder::new(file)).unwrap()
        } else {
            desk.read(name)
        };
        assert!(table.starts_with("outcome\trule"));
        assert!(desk.contents().keys().all(|path| !path.to_string_lossy().contains(".frbroo-")));
    }
}

#[test]
fn no_output_replaces_an_input() {
    let desk = desk().with("rulings.txt", "same 8 9").with("context.json", r#"{"@context": {}}"#);
    for arguments in [
        "import records.mrk --rulings rulings.txt --works ./rulings.txt",
        "import records.mrk --rulings rulings.txt --to nt -o rulings.txt",
        "import records.mrk --ontology binding.ttl -o binding.ttl",
        "convert clean.ttl --ontology binding.ttl -o ./binding.ttl",
        "convert clean.ttl --context urn:x:c=context.json -o context.json",
        "migrate clean.ttl --ontology binding.ttl -o binding.ttl",
        "shapes --ontology binding.ttl -o binding.ttl",
        "context --ontology binding.ttl -o binding.ttl",
    ] {
        refuses(&desk, arguments, "it is also the input");
    }
    let mut from_input = desk.command("import - --works records.mrk");
    from_input.stdin(File::open(desk.path("records.mrk")).unwrap());
    desk.unchanged_by(|| Run::of(&mut from_input, b"").refuses("it is also the input <stdin>"));
}

#[test]
fn two_outputs_are_never_one_file() {
    let desk = desk().with("old.tsv", "a\tb");
    fs::create_dir(desk.path("folder")).unwrap();
    fs::hard_link(desk.path("old.tsv"), desk.path("hard.tsv")).unwrap();
    let mut pairs = vec![("new.tsv", "./new.tsv"), ("new.tsv", "folder/../new.tsv"), ("old.tsv", "hard.tsv")];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../new.tsv", desk.path("folder/dangling.tsv")).unwrap();
        std::os::unix::fs::symlink(".", desk.path("here")).unwrap();
        pairs.extend([("new.tsv", "folder/dangling.tsv"), ("here/here/new.tsv", "new.tsv")]);
    }
    for (first, second) in pairs {
        refuses(&desk, &format!("import records.mrk --works {first} --reasons {second}"), "named twice");
        refuses(&desk, &format!("import records.mrk --to nt -o {first} --works {second}"), "named twice");
        refuses(&desk, &format!("migrate clean.ttl --to nt -o {first} --report {second}"), "named twice");
    }
    refuses(&desk, "import records.mrk -o new.sqlite --works ./new.sqlite", "named twice");
}

#[test]
fn redirected_standard_output_is_an_output() {
    let desk = desk().with("out.txt", "").with("query.rq", "ASK {}");
    for (arguments, file) in [
        ("import records.mrk --works out.txt", "out.txt"),
        ("import records.mrk --works - --to nt -o out.txt", "out.txt"),
        ("migrate clean.ttl --report out.txt", "out.txt"),
        ("import records.mrk", "records.mrk"),
        ("check clean.ttl", "clean.ttl"),
        ("draw clean.ttl --around :poems", "clean.ttl"),
        ("query clean.ttl --query-file query.rq", "query.rq"),
        ("explain F5 --ontology binding.ttl", "binding.ttl"),
        ("shapes --ontology binding.ttl", "binding.ttl"),
    ] {
        let appended = File::options().append(true).open(desk.path(file)).unwrap();
        desk.unchanged_by(|| Run::of(desk.command(arguments).stdout(appended), b"").refuses("standard output"));
    }
}

#[test]
fn outputs_may_follow_each_other_on_standard_output() {
    let run = desk().run("import records.mrk --works -").ends(0).tells("share standard output").prints("@prefix");
    assert!(run.out.starts_with("record\twork\n"));
}

#[test]
fn a_log_without_its_catalogue_is_kept() {
    let desk = desk().with("library.sqlite-wal", "the latest edits");
    refuses(&desk, "import records.mrk -o library.sqlite", "library.sqlite-wal is left from an earlier catalogue");
}

#[test]
#[cfg(unix)]
fn devices_and_pipes_are_written_to() {
    let desk = desk();
    let run = |arguments| desk.unchanged_by(|| desk.run(arguments).ends(0));
    run("import records.mrk --to nt -o /dev/null --works /dev/null --reasons /dev/null");
    run("import records.mrk --to nt -o /dev/null --works /dev/stdout").prints("record\twork\n");
    run("import records.mrk --works /dev/stderr").tells("record\twork\n");
    let script = r#"mkfifo pipe; cat pipe & "$0" import records.mrk -o out.ttl --works pipe; wait; test -p pipe"#;
    Run::of(&mut desk.shell(script), b"").ends(0).prints("record\twork\n");
    refuses(&desk, "import records.mrk --works pipe --reasons ./pipe", "named twice");
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = desk();
    let names = ["works.tsv", "library.sqlite", "context.json"];
    for name in names {
        File::create(desk.path(name)).unwrap().set_permissions(fs::Permissions::from_mode(0o640)).unwrap();
        symlink(name, desk.path(&format!("link-{name}"))).unwrap();
    }
    desk.run("import records.mrk -o link-library.sqlite --works link-works.tsv").ends(0);
    desk.run("context -o link-context.json").ends(0);
    for name in names {
        let file = fs::metadata(desk.path(name)).unwrap();
        assert!(file.len() > 0 && desk.path(&format!("link-{name}")).is_symlink(), "{name}");
        assert_eq!(file.permissions().mode() & 0o777, 0o640, "{name}");
    }
    desk.run("check library.sqlite").ends(0);
}
