//! What validation adds to reading, on files that are all mistakes, and what checking one edit costs.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use frbroo_types::Reader;
use frbroo_types::prelude::*;

use crate::result::Result;
use crate::timing::{Target, best, best_after, best_in_turn, header, print_row, row};

/// What a file is called, how many findings it has, and the line for each.
type Input = (&'static str, usize, fn(usize) -> String);

const INPUTS: [Input; 4] = [
    ("100,000 distinct unknown terms", 100_000, |n| format!(":e{n} crm:P{n}_has_thing{n} :x .")),
    ("100,000 distinct slips for one term", 100_000, |n| format!(":e{n} crm:P102_has_title{n} :x .")),
    ("a million strings for titles", 1_000_000, |n| format!(":e{n} crm:P102_has_title \"Title {n}\" .")),
    ("a million wrong domains", 1_000_000, |n| format!(":e{n} a crm:E7 ; crm:P82 \"{}\" .", 1000 + n % 1000)),
];

pub fn compare() -> Result<()> {
    header("Files of mistakes");
    for (name, count, line) in INPUTS {
        let file = tempfile::Builder::new().suffix(".ttl").tempfile()?;
        let mut out = BufWriter::new(file.as_file());
        writeln!(out, "@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix : <https://example.org/> .")?;
        (0..count).try_for_each(|n| writeln!(out, "{}", line(n)))?;
        out.flush()?;

        let g = read(file.path())?;
        assert_eq!(g.validate().len(), count);
        let (checking, reading) = best_in_turn(3, || best(1, || g.validate()), || best(1, || read(file.path())));
        row(&format!("Read and validate {name}"), reading + checking, "reading", reading, Target::AtMost(2.0));

        let [both, reading] = [peak_of("validate", file.path())?, peak_of("read", file.path())?];
        let (ours, peer) = (format!("{both:.0} MB"), format!("reading {reading:.0} MB"));
        print_row("The same, peak memory", &ours, &peer, both / reading, Target::AtMost(2.0));
    }
    repair_one_owner();
    check_one_edit()
}

fn read(path: &Path) -> Result<Graph> {
    let mut g = Graph::new();
    g.read_path(path)?;
    Ok(g)
}

fn peak_of(work: &str, path: &Path) -> Result<f64> {
    let output = Command::new(std::env::current_exe()?).args(["--findings-peak", work]).arg(path).output()?;
    Ok(String::from_utf8(output.stdout)?.trim().parse::<f64>()? / 1e3)
}

/// Does the work in this fresh process, and prints the most kilobytes that it has held. Only Linux tells.
pub fn peak(work: &str, path: &Path) -> Result<()> {
    let g = read(path)?;
    if work == "validate" {
        std::hint::black_box(g.validate());
    }
    let status = std::fs::read_to_string("/proc/self/status")?;
    let figure = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no figure for peak memory")?;
    println!("{}", figure.trim_end_matches("kB"));
    Ok(())
}

/// Each string is looked for among the owner's names, which must not make repair quadratic.
fn repair_one_owner() {
    let seconds = |owners: usize| {
        let lines =
            (0..100_000).map(|n| format!("<urn:x:{}> <http://www.cidoc-crm.org/cidoc-crm/P1> \"{n}\" .\n", n % owners));
        let mut g = Graph::new();
        Reader::new().read(&mut g, lines.collect::<String>().as_bytes()).expect("the statements are valid");
        best_after(3, || g.clone(), |g| assert_eq!(g.repair().len(), 100_000))
    };
    row("Repair 100,000 strings of one owner", seconds(1), "one owner each", seconds(100_000), Target::AtMost(2.0));
}

/// The edit gives an edition a further class and a copy that differs, and all other copies are of that edition.
fn check_one_edit() -> Result<()> {
    let seconds = |copies: usize| {
        let mut g = Graph::new();
        let (content, other) = (g.create_blank::<F24>(), g.create_blank::<F24>());
        let edition = g.create_blank::<F3>().set_clr6_should_carry(&mut g, content);
        for _ in 0..copies {
            g.create_blank::<F5>().set_r7_is_example_of(&mut g, edition).set_r6_carries(&mut g, content);
        }
        g.transaction(|g| {
            g.classify::<E57>(edition)?;
            g.create_blank::<F5>().set_r7_is_example_of(g, edition).set_r6_carries(g, other);
            Result::Ok(best(5, || (0..1000).for_each(|_| assert_eq!(g.new_findings().len(), 1))))
        })
    };
    let work = "The new findings of an edit at a hub, 1,000 times, in a million statements";
    row(work, seconds(333_333)?, "in 300", seconds(100)?, Target::AtMost(2.0));
    Ok(())
}
