//! What keeps the XML of a result well-formed and true. Its serialiser writes every character as it is.

use std::io::{self, Write};

use frbroo_types::oxrdf::{Term, Variable};

use crate::failure::Failure;

/// Refuses a value with a character that XML 1.0 has no way to write.
pub fn check(variable: &Variable, term: &Term) -> Result<(), Failure> {
    let texts = match term {
        Term::NamedNode(iri) => [iri.as_str(), ""],
        Term::BlankNode(blank) => [blank.as_str(), ""],
        Term::Literal(literal) => [literal.value(), literal.datatype().as_str()],
    };
    let Some(forbidden) = texts.into_iter().flat_map(str::chars).find(|&character| is_forbidden(character)) else {
        return Ok(());
    };
    let start: String = term.to_string().chars().take(80).collect();
    let code = u32::from(forbidden);
    Err(Failure::new(format!("XML forbids the character U+{code:04X}, which a value of {variable} has: {start}"))
        .help("--format json and --format tsv can write it"))
}

fn is_forbidden(character: char) -> bool {
    !matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// Writes each carriage return as a reference, since a parser reads a bare one as a line feed.
pub struct KeepingReturns<W>(pub W);

impl<W: Write> Write for KeepingReturns<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (position, part) in bytes.split(|&byte| byte == b'\r').enumerate() {
            if position > 0 {
                self.0.write_all(b"&#13;")?;
            }
            self.0.write_all(part)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
