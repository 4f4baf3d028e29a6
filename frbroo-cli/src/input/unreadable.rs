//! Shows why a file could not be read, with the option that would help.

use annotate_snippets::{Group, Level};
use frbroo_types::ReadError;

use super::excerpt;
use super::source::Source;
use crate::failure::Failure;

/// The library's words for an option, and the command's.
const OPTIONS: [(&str, &str); 10] = [
    ("the encoding option", "--encoding NAME"),
    ("the syntax option", "--syntax SYNTAX"),
    ("the base option", "--base IRI"),
    ("the context option", "--context IRI=FILE"),
    ("the nesting limit", "--limit nesting=LEVELS"),
    ("the token size limit", "--limit token-size=SIZE"),
    ("the entity expansion limit", "--limit entity-expansion=SIZE"),
    ("the decompressed size limit", "--limit decompressed-size=SIZE"),
    ("the held size limit", "--limit held-size=SIZE"),
    ("; lenient reading ", "--lenient"),
];

pub fn unreadable(source: &Source, error: &ReadError) -> Failure {
    let failure = match error.line() {
        Some(line) => {
            let group = Group::with_title(Level::ERROR.primary_title(error.message().to_owned()));
            let text = source.lines([line]).remove(&line);
            Failure::from(group.element(excerpt::at_column(source, line, error.column(), text.as_deref())))
        }
        None => Failure::new(format!("{source}: {}", error.message())),
    };
    let options: Vec<_> =
        OPTIONS.iter().filter(|(words, _)| error.message().contains(words)).map(|(_, option)| *option).collect();
    if options.is_empty() { failure } else { failure.help(format!("give {}", options.join(", or "))) }
}
