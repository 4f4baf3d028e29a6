//! A signal in the middle of a save.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};

use crate::support::Desk;

/// A desk with a file that takes a while to save, and an old output.
fn desk() -> Desk {
    let line = |number: u64| format!("<urn:x:{number}> <urn:x:p> \"{}\" .\n", number.pow(3).to_string().repeat(20));
    Desk::new().with("big.nt", (0..30_000).map(line).collect::<String>()).with("out.jsonld.gz", "old")
}

fn has_temporary(desk: &Desk) -> bool {
    fs::read_dir(desk.path(".")).unwrap().any(|entry| entry.unwrap().path().extension().is_some_and(|it| it == "tmp"))
}

/// Runs a conversion after some words for the shell, and sends a signal once the temporary file is there.
fn interrupted(desk: &Desk, preamble: &str, signal: &str) -> ExitStatus {
    let script = format!("{preamble} exec \"$0\" convert big.nt -o out.jsonld.gz");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_frbroo")]).current_dir(desk.path(".")).stderr(Stdio::null());
    let mut child = shell.spawn().unwrap();
    while !has_temporary(desk) {
        assert_eq!(child.try_wait().unwrap(), None, "the save was never seen");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap().success());
    child.wait().unwrap()
}

/// Whoever started the tests may have had a signal ignored, as a script's `&` has SIGINT. No child can undo that.
fn is_ignored(signal: &str) -> bool {
    Command::new("sh").args(["-c", &format!("kill -{signal} $$")]).status().unwrap().success()
}

#[test]
fn the_process_dies_of_the_signal_and_leaves_only_the_old_file() {
    let desk = desk();
    for (signal, number) in [("TERM", 15)].into_iter().chain((!is_ignored("INT")).then_some(("INT", 2))) {
        assert_eq!(interrupted(&desk, "", signal).signal(), Some(number));
        assert!(!has_temporary(&desk), "{signal}");
        assert_eq!(desk.read("out.jsonld.gz"), "old");
    }
}

#[test]
fn a_save_under_nohup_outlives_its_terminal() {
    let desk = desk();
    assert!(interrupted(&desk, "trap '' HUP;", "HUP").success());
    assert!(fs::read(desk.path("out.jsonld.gz")).unwrap().starts_with(b"\x1F\x8B") && !has_temporary(&desk));
}
