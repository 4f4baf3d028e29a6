//! The manual shows real output, and names every option.

use std::fs;

use crate::support::{Desk, repository};

fn manual() -> String {
    fs::read_to_string(repository().join("docs/command.md")).unwrap().replace("\r\n", "\n")
}

/// A `console` block is a command, then its standard error, then its standard output.
#[test]
fn the_examples_print_what_the_manual_says() {
    let (desk, manual) = (Desk::new(), manual());
    let blocks: Vec<_> = manual.split("```console\n$ frbroo ").skip(1).collect();
    assert!(blocks.len() >= 5);
    for block in blocks {
        let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        let run = desk.run(command);
        let printed = run.err + &run.out;
        assert!(printed == shown, "`frbroo {command}` now prints:\n{printed}");
    }
}

#[test]
fn every_option_is_in_the_manual() {
    let (desk, manual) = (Desk::new(), manual());
    for command in ["check", "convert", "import", "migrate", "explain", "draw", "shapes", "context", "query", "push"] {
        let help = desk.run(&format!("{command} --help")).ends(0).out;
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "{option}");
        }
    }
}

#[test]
fn every_rule_has_a_row_in_a_table() {
    let tables = manual() + &fs::read_to_string(repository().join("docs/validation.md")).unwrap();
    let first_cells: String = tables.lines().filter_map(|row| row.strip_prefix("| ")?.split('|').next()).collect();
    let refusal = Desk::new().run("check clean.ttl --allow ?").ends(2).err;
    let rules = refusal.split_once("[possible values: ").unwrap().1.split_once(", warnings]").unwrap().0;
    for rule in rules.split(", ") {
        assert!(first_cells.contains(&format!("`{rule}`")), "{rule}");
    }
}
