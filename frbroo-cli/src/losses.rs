//! What a conversion leaves behind, which must not go with the only file that has it.

use std::path::{Path, PathBuf};

use annotate_snippets::Level;
use frbroo_types::{Graph, ReadProblem, ReadReport, Reader, Spelling, Syntax};

use crate::failure::Failure;
use crate::input::{Catalogue, Source, file_at};
use crate::terminal::{self, headline};

/// How the message of a problem ends where all that the file said was kept. Any other counts as a loss.
const MENDED: [&str; 6] =
    ["percent-encodes it", "trims it", "resolves it", "keeps it as text", "accepts it", "keeps the statement"];

/// One record must not take the place of the file that it is from.
pub fn refuse_extract_in_place(inputs: &[PathBuf], output: Option<&Path>) -> Result<(), Failure> {
    let output = output.and_then(file_at);
    let mut sources = inputs.iter().map(|path| Source::new(path, Reader::new()));
    match sources.find(|source| output.is_some() && source.file() == output) {
        Some(source) => Err(Failure::new(format!("replacing {source} with one of its records would lose the rest"))
            .help("write to another file")),
        None => Ok(()),
    }
}

/// Refuses to replace an input with less, and warns of graph names that the syntax cannot hold.
pub fn mind(catalogue: &Catalogue, output: Option<&Path>, syntax: Syntax) -> Result<(), Failure> {
    for (source, report) in &catalogue.files {
        if let Some(path) = output
            && let Some(refusal) = refusal(path, report, syntax)
            && is_from(source, path, catalogue, syntax)
        {
            return Err(refusal);
        }
    }
    for (source, _) in catalogue.files.iter().filter(|(_, report)| report.dropped_graph_names()) {
        let message = format!(
            "{source} has named graphs, which {syntax} cannot hold: their statements are merged, and their names \
             dropped; TriG, N-Quads and JSON-LD keep them"
        );
        terminal::tell(headline(Level::WARNING, message));
    }
    Ok(())
}

/// Warns of each name of CRM 7 that a spelling turns into the older one.
pub fn tell_of_names(graph: &Graph, spelling: Spelling) {
    for (later, older) in graph.names_lost_in(spelling) {
        let message =
            format!("CRM 7's {later} is written as {older} in the spelling {spelling}; --spelling crm7 keeps it");
        terminal::tell(headline(Level::WARNING, message));
    }
}

/// Why the file that was read so must not be replaced, if it must not.
fn refusal(path: &Path, report: &ReadReport, syntax: Syntax) -> Option<Failure> {
    let path = path.display();
    if report.dropped_graph_names() {
        let message = format!("{path} has named graphs, and replacing it with {syntax} would lose their names");
        return Some(Failure::new(message).help("write to another file, or give --to trig, n-quads or json-ld"));
    }
    let is_loss = |problem: &&ReadProblem| {
        !problem.is_kept_as_written() && !MENDED.iter().any(|remedy| problem.message().ends_with(remedy))
    };
    let problem = report.problems().iter().find(is_loss)?;
    let message = format!("not all of {path} was read, and replacing it would lose the rest: {problem}");
    Some(Failure::new(message).help("write to another file"))
}

/// A pipe does not say where it comes from, so any file that has such things to lose may be its origin.
fn is_from(source: &Source, path: &Path, catalogue: &Catalogue, syntax: Syntax) -> bool {
    let Some(file) = file_at(path) else { return false };
    if let Some(own) = source.file() {
        return own == file;
    }
    let report = source.reader().read_path(&mut Graph::with_ontology(catalogue.graph.ontology()), path);
    report.is_ok_and(|report| refusal(path, &report, syntax).is_some())
}
