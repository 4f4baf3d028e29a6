//! Warns of options that have no effect. They are not refused, since a script may give one set of options to all.

use std::fmt::Display;
use std::path::PathBuf;

use frbroo_types::Syntax;

use crate::input::{Catalogue, Limit, ReadingOption};
use crate::shared::Shared;
use crate::{database, terminal};

pub fn warn(option: impl Display, reason: &str) {
    terminal::warn(format!("{option} is ignored: {reason}"));
}

/// For a command that needs neither data nor an ontology.
pub fn warn_of_all(shared: &Shared, reason: &str) {
    let choice = &shared.ontology;
    let options = [
        ("--verbose", shared.verbose),
        ("--model", choice.model.is_some()),
        ("--ontology", !choice.ontologies.is_empty()),
        ("--standalone", choice.standalone),
    ];
    options.into_iter().filter(|(_, is_given)| *is_given).for_each(|(option, _)| warn(option, reason));
    shared.reading.given().into_iter().for_each(|option| warn(option, reason));
}

/// For a command that needs only an ontology.
pub fn warn_without_data(shared: &Shared) {
    reading_options(shared, "this command reads no data");
    warn_of_verbose(shared, "there is no --ontology whose flaws it could list");
}

/// For where `--verbose` has nothing to list but an ontology's flaws.
pub fn warn_of_verbose(shared: &Shared, reason: &str) {
    if shared.verbose && shared.ontology.ontologies.is_empty() {
        warn("--verbose", reason);
    }
}

pub fn warn_with_marc(shared: &Shared) {
    for option in shared.reading.given() {
        match option {
            ReadingOption::Base | ReadingOption::Encoding => {}
            ReadingOption::Limit(Limit::DecompressedSize) => {}
            ReadingOption::Limit(_) => warn(option, "the only limit that can be set for MARC is decompressed-size"),
            ReadingOption::Lenient => warn(option, "a damaged record is always left out, and the rest is read"),
            ReadingOption::Syntax => warn(option, "the syntax of MARC is told from the content; --to is for writing"),
            ReadingOption::Context => warn(option, "it is for JSON-LD, and this command reads MARC"),
        }
    }
}

/// For a command that has read RDF files or catalogues.
pub fn warn_with_data(shared: &Shared, paths: &[PathBuf], read: &Catalogue) {
    let has_json_ld = read.files.iter().any(|(_, report)| report.syntax() == Syntax::JsonLd);
    if paths.iter().all(|path| database::is_at(path)) {
        reading_options(shared, "it is for RDF files, and every input is a SQLite catalogue");
    } else if !has_json_ld && shared.reading.given().contains(&ReadingOption::Context) {
        warn(ReadingOption::Context, "no input is JSON-LD");
    }
}

fn reading_options(shared: &Shared, reason: &str) {
    let serves_ontology = |option| option == ReadingOption::Encoding && !shared.ontology.ontologies.is_empty();
    shared.reading.given().into_iter().filter(|&it| !serves_ontology(it)).for_each(|option| warn(option, reason));
}
