use std::collections::BTreeSet;
use std::io::Write;

use flate2::write::GzEncoder;
use frbroo_marc::{Import, Problem, ProblemKind, Reader, Record, Report};
use frbroo_types::browse::*;
use frbroo_types::prelude::*;

pub const SAMPLES: &str = include_str!("../../samples/records.mrk");

/// A record in ISO 2709. In a field's content, `$` starts a subfield.
pub fn iso(encoding: char, fields: &[(&str, &[u8])]) -> Vec<u8> {
    let (mut directory, mut data) = (String::new(), Vec::new());
    for (tag, content) in fields {
        directory += &format!("{tag}{:04}{:05}", content.len() + 1, data.len());
        let is_mark = |at: usize| content[at] == b'$' && content[at - 1] != 0x1b;
        data.extend((0..content.len()).map(|at| if is_mark(at) { 0x1f } else { content[at] }).chain([0x1e]));
    }
    let start = 25 + directory.len();
    let head = format!("{:05}nam {encoding}22{start:05} a 4500{directory}\x1e", start + data.len() + 1);
    [head.as_bytes(), &data, b"\x1d"].concat()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A file of `tests/cases/reading`.
pub fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/reading/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The records that were read, and every problem.
pub fn read(bytes: &[u8]) -> (Vec<Record>, Vec<Problem>) {
    let (mut reader, mut records, mut problems) = (Reader::new(bytes).unwrap(), Vec::new(), Vec::new());
    while let Some(outcome) = reader.next() {
        outcome.map_or_else(|problem| problems.push(problem), |record| records.push(record));
        problems.extend_from_slice(reader.warnings());
    }
    problems.extend_from_slice(reader.warnings());
    (records, problems)
}

pub fn kinds(problems: &[Problem]) -> Vec<ProblemKind> {
    problems.iter().map(Problem::kind).collect()
}

pub fn titles(records: &[Record]) -> Vec<&str> {
    records.iter().map(|record| record.field("245").unwrap().subfield('a').unwrap()).collect()
}

/// MARCMaker text, from positions 6 and 7 of the leader and fields with `|` between them.
pub fn record(kind: &str, fields: &str) -> String {
    let lines = fields.split('|').map(str::trim).map(|field| format!("={}  {}\n", &field[..3], &field[4..]));
    format!("=LDR  00000n{kind} a2200000 i 4500\n{}\n", lines.collect::<String>())
}

pub fn book(fields: &str) -> String {
    record("am", fields)
}

/// Every import must leave a graph without findings.
#[track_caller]
pub fn add_with(mut import: Import, g: &mut Graph, text: &(impl AsRef<[u8]> + ?Sized)) -> Report {
    import.read("test.mrk", text.as_ref()).unwrap();
    let report = import.add_to(g);
    let findings: Vec<_> = g.validate().iter().map(ToString::to_string).collect();
    assert_eq!(findings, [""; 0]);
    report
}

#[track_caller]
pub fn add(g: &mut Graph, text: &(impl AsRef<[u8]> + ?Sized)) -> Report {
    add_with(Import::new(), g, text)
}

#[track_caller]
pub fn import(text: &(impl AsRef<[u8]> + ?Sized)) -> (Graph, Report) {
    let mut g = Graph::new();
    let report = add(&mut g, text);
    (g, report)
}

pub fn edition(g: &Graph, report: &Report, at: usize) -> F3 {
    g.cast(report.records()[at].publication()).unwrap()
}

pub fn names(g: &Graph, entities: impl IntoIterator<Item = impl IsE1CrmEntity>) -> Vec<&str> {
    entities.into_iter().map(|entity| entity.name_str(g).unwrap()).collect()
}

pub fn texts<'g>(literals: impl Iterator<Item = Literal<'g>>) -> Vec<String> {
    literals.map(String::from).collect()
}

pub fn statements(g: &Graph) -> BTreeSet<String> {
    g.statements().map(|statement| statement.to_string()).collect()
}
