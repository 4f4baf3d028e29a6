//! Writes Turtle and N-Triples, which are also TriG and N-Quads with only a default graph.
//!
//! oxttl's Turtle puts all of a property's values on one line and escapes local names (`ex:work\/1`).
//! Here each statement has a line, so that a change to one is a change to one line.

use super::prefixes::{Abbreviations, usable};
use super::{Output, Triples};
use crate::blank_label;
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{LiteralRef, TermRef, TripleRef};
use std::io::{self, Write};

pub(super) fn write_lines(output: &mut Output<'_>, triples: &mut Triples<'_, '_>) -> io::Result<()> {
    let mut writer = TermWriter { output, prefixes: Abbreviations::default() };
    for triple in triples {
        for term in [triple.subject.into(), triple.predicate.into(), triple.object] {
            writer.quoted_term(term)?;
            writer.text(" ")?;
        }
        writer.text(".\n")?;
    }
    Ok(())
}

pub(super) fn write_turtle(
    output: &mut Output<'_>,
    prefixes: &[(String, String)],
    triples: &mut Triples<'_, '_>,
) -> io::Result<()> {
    let declared = usable(prefixes);
    for (name, iri) in &declared {
        writeln!(output, "@prefix {name}: <{iri}> .")?;
    }
    let mut writer = TermWriter { output, prefixes: Abbreviations::new(declared) };

    let mut previous: Option<TripleRef<'_>> = None;
    for triple in triples {
        let same_subject = previous.filter(|previous| previous.subject == triple.subject);
        if same_subject.is_some_and(|previous| previous.predicate == triple.predicate) {
            writer.text(" ,\n        ")?;
        } else {
            if same_subject.is_some() {
                writer.text(" ;\n    ")?;
            } else {
                if previous.is_some() {
                    writer.text(" .\n\n")?;
                } else if !writer.prefixes.is_empty() {
                    writer.text("\n")?;
                }
                writer.term(triple.subject.into())?;
                writer.text("\n    ")?;
            }
            if triple.predicate == rdf::TYPE {
                writer.text("a")?;
            } else {
                writer.iri(triple.predicate.as_str())?;
            }
            writer.text(" ")?;
        }
        writer.term(triple.object)?;
        previous = Some(triple);
    }
    writer.text(if previous.is_some() { " .\n" } else { "" })
}

struct TermWriter<'a, 'b> {
    output: &'a mut Output<'b>,
    prefixes: Abbreviations<'a>,
}

impl TermWriter<'_, '_> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(text.as_bytes())
    }

    fn term(&mut self, term: TermRef<'_>) -> io::Result<()> {
        match term {
            TermRef::Literal(literal) if is_bare(literal) => self.text(literal.value()),
            _ => self.quoted_term(term),
        }
    }

    fn quoted_term(&mut self, term: TermRef<'_>) -> io::Result<()> {
        match term {
            TermRef::NamedNode(iri) => self.iri(iri.as_str()),
            TermRef::BlankNode(blank) => write!(self.output, "_:{}", blank_label::for_turtle(blank.as_str())),
            TermRef::Literal(literal) if literal.language().is_none() && literal.datatype() != xsd::STRING => {
                write!(self.output, "{}^^", LiteralRef::new_simple_literal(literal.value()))?;
                self.iri(literal.datatype().as_str())
            }
            _ => write!(self.output, "{term}"),
        }
    }

    fn iri(&mut self, iri: &str) -> io::Result<()> {
        let parts = self.prefixes.split(iri).map_or(["<", iri, ">"], |(name, local)| [name, ":", local]);
        parts.iter().try_for_each(|part| self.text(part))
    }
}

/// Whether the literal means the same without quotes to every parser: some rewrite a bare `007` or `1.50`.
fn is_bare(literal: LiteralRef<'_>) -> bool {
    let value = literal.value();
    match literal.datatype() {
        xsd::BOOLEAN => matches!(value, "true" | "false"),
        xsd::INTEGER => {
            matches!(value.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && value.bytes().all(|b| b.is_ascii_digit())
        }
        _ => false,
    }
}
