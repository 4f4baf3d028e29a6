//! What every command owes to pipes and terminals.

use std::io::{self, PipeWriter};

use crate::support::{Desk, Run};

/// Each way to write to standard output, and its status.
const COMMANDS: [(&str, i32); 12] = [
    ("check mistakes.ttl", 1),
    ("check mistakes.ttl --format json", 1),
    ("convert clean.ttl", 0),
    ("convert clean.ttl --to json-ld", 0),
    ("convert clean.ttl --to rdf-xml", 0),
    ("explain F5", 0),
    ("draw clean.ttl --around :copy", 0),
    ("convert clean.ttl --compact", 0),
    ("shapes", 0),
    ("context", 0),
    ("completions bash", 0),
    ("--help", 0),
];

fn closed_pipe() -> PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let desk = Desk::new();
    for (command, status) in COMMANDS {
        assert_eq!(Run::of(desk.command(command).stdout(closed_pipe()), b"").ends(status).err, "", "{command}");
    }
    Run::of(desk.command("convert mistakes.ttl --repair").stderr(closed_pipe()), b"").ends(0).prints("Winter songs");
    Run::of(desk.command("check missing.ttl").stderr(closed_pipe()), b"").ends(2);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let desk = Desk::new();
    for (command, _) in COMMANDS.into_iter().filter(|(command, _)| *command != "--help") {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        Run::of(desk.command(command).stdout(full), b"").ends(2).tells("os error 28");
    }
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let desk = Desk::new();
    for command in ["check mistakes.ttl", "explain F5"] {
        let has_colour = |names: &[&str]| {
            Run::of(desk.command(command).envs(names.iter().map(|name| (name, "1"))), b"").out.contains('\u{1B}')
        };
        assert!(has_colour(&["CLICOLOR_FORCE"]) && !has_colour(&[]) && !has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let text = "a\u{1B}[2J\u{7}\u{9B}\u{202E}\u{7F}b";
    let desk = Desk::new()
        .with_turtle("a.ttl", &format!(":w rdfs:label '{text}' ; crm:P102_has_title '{text}' . # {text}"))
        .with_turtle("o.ttl", &format!(":C a rdfs:Class ; rdfs:label '{text}' ; rdfs:comment '{text}' ."))
        .with_turtle("bad.ttl", &format!("{text} ."));
    let commands = [
        "check a.ttl",
        "check a.ttl --format json",
        "check bad.ttl",
        "check bad.ttl --lenient",
        "convert a.ttl --repair -o b.ttl",
        "draw a.ttl --around :w",
        "draw a.ttl --around :w --format dot",
        "draw a.ttl --around 2J",
        "explain C --ontology o.ttl",
        &format!("check '{text}'"),
    ];
    for command in commands {
        // With colour off, escape sequences would be removed whether or not they had been escaped.
        let run = Run::of(desk.command(command).env("CLICOLOR_FORCE", "1"), b"");
        let shown = run.out + &run.err;
        assert!(shown.contains("2J") && !shown.contains("\u{1B}[2J"), "{command}: {shown:?}");
        assert!(!shown.contains(['\u{7}', '\u{9B}', '\u{202E}', '\u{7F}']), "{command}: {shown:?}");
    }
    let object = desk.run("check a.ttl --format json").json()["findings"][0]["object"].take();
    assert!(object.as_str().unwrap().contains("\u{9B}\u{202E}"));
}

#[test]
fn every_command_has_examples_and_completions() {
    let desk = Desk::new();
    for command in ["check", "convert", "explain", "draw", "shapes", "context", "completions"] {
        desk.run(&format!("{command} --help")).ends(0).prints(&format!("Examples:\n  frbroo {command} "));
    }
    for shell in ["bash", "zsh", "fish"] {
        desk.run(&format!("completions {shell}")).ends(0).prints("literal-for-entity").prints("n-triples");
    }
    desk.run("").refuses("Usage:");
}
