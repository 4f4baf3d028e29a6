//! An option that has no effect is warned of, and changes neither the output nor the status.

use crate::support::Desk;

const READING: [&str; 6] = [
    "--lenient",
    "--base urn:x:",
    "--syntax nt",
    "--encoding latin1",
    "--context urn:x:c=context.json",
    "--limit nesting=9",
];

fn desk() -> Desk {
    let desk =
        Desk::new().with("context.json", r#"{"@context": {}}"#).with("a.jsonld", r#"{"@id": "urn:x:a", "urn:x:p": 1}"#);
    desk.with("a.mrk", "=LDR  00000nam a2200000 i 4500\n=001  1\n=245  10$aEmma\n")
}

#[track_caller]
fn ignores(desk: &Desk, command: &str, options: &[&str]) {
    let plain = desk.run(command);
    assert!(!plain.err.contains("is ignored"), "{command}: {}", plain.err);
    let run = desk.run(&format!("{command} {}", options.join(" ")));
    assert_eq!((run.status, &run.out), (plain.status, &plain.out), "{command}");
    let warnings: Vec<_> = run.err.lines().filter(|line| line.contains(" is ignored: ")).collect();
    assert_eq!(warnings.len(), options.len(), "{command}: {}", run.err);
    for name in options.iter().filter_map(|option| option.split(' ').next()) {
        assert!(warnings.iter().any(|it| it.starts_with(&format!("warning: {name} "))), "{name}: {}", run.err);
    }
}

#[test]
fn the_earlier_of_two_choices_for_a_term_is_warned_of() {
    desk().run("migrate clean.ttl --choose F14=drop --choose F14=F1").ends(0).tells("--choose F14=drop is ignored");
}

#[test]
fn reading_options_need_a_file_of_rdf() {
    let desk = desk();
    desk.run("convert clean.ttl -o library.sqlite").ends(0);
    for command in [
        "explain F5",
        "shapes",
        "context",
        "completions bash",
        "check library.sqlite",
        "convert library.sqlite",
        "migrate library.sqlite",
        "draw library.sqlite --around :poems",
        "query library.sqlite --query 'ASK {}'",
    ] {
        ignores(&desk, command, &READING);
    }
    ignores(&desk, "check clean.ttl", &["--context urn:x:c=context.json"]);
}

#[test]
fn import_takes_only_what_applies_to_marc() {
    let desk = desk();
    ignores(&desk, "import a.mrk", &["--lenient", "--syntax nt", "--context urn:x:c=context.json", "--replace -o -"]);
    ignores(&desk, "import a.mrk", &["--limit nesting=9", "--limit token-size=1M", "--limit entity-expansion=1M"]);
    ignores(&desk, "import a.mrk --model lrmoo", &["--ontology binding.ttl"]);
    desk.run("import a.mrk --standalone --ontology binding.ttl").refuses("--standalone leaves out");
}

#[test]
fn an_option_that_the_others_make_idle_is_told() {
    let desk = desk();
    ignores(&desk, "completions bash", &["--verbose", "--ontology binding.ttl", "--standalone"]);
    ignores(&desk, "completions bash", &["--model lrmoo"]);
    ignores(&desk, "explain F5", &["--verbose"]);
    ignores(&desk, "migrate clean.ttl", &["--model lrmoo"]);
    ignores(&desk, "convert clean.ttl -o out.ttl", &["--replace"]);
    ignores(&desk, "check shelf.ttl --format json --allow too-few", &["--verbose", "--completeness"]);
    // The missing file ends it before any request.
    ignores(&desk, "push missing.ttl --to http://localhost/", &["--allow-plain-http", "--trust context.json"]);
    ignores(&desk, "push missing.ttl --to https://localhost/", &["--allow-plain-http"]);
}

#[test]
fn an_option_on_both_sides_of_the_command_is_told() {
    desk()
        .run("--ontology missing.ttl explain Slipcase --ontology binding.ttl")
        .ends(0)
        .tells("--ontology missing.ttl is ignored");
}

#[test]
fn an_option_that_is_used_is_not_warned_of() {
    let desk = desk();
    for arguments in [
        "convert clean.ttl -o library.sqlite --replace",
        "convert library.sqlite a.jsonld -v --lenient --base urn:x: --context urn:x:c=context.json --limit nesting=9",
        "explain F5 -v --ontology binding.ttl --encoding latin1",
        "-v --lenient --ontology binding.ttl check clean.ttl --lenient",
        "--base urn:x: import a.mrk -v --encoding latin1 --limit decompressed-size=1G",
    ] {
        let run = desk.run(arguments).ends(0);
        assert!(!run.err.contains("is ignored"), "{arguments}: {}", run.err);
    }
}
