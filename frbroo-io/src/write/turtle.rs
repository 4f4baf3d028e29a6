//! Writes TriG and N-Quads, which are Turtle and N-Triples where there is only a default graph.
//!
//! oxttl's Turtle puts all of a property's values on one line and escapes local names (`ex:work\/1`).
//! Here each statement has a line, so that a change to one is a change to one line.

use super::prefixes::{Abbreviations, usable};
use super::writer::{Output, Runs, Triples};
use crate::blank_label;
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{LiteralRef, TermRef, TripleRef};
use std::io::{self, Write};

pub(super) fn write_lines(
    output: &mut Output<'_>,
    runs: &mut Runs<'_, '_>,
    triples: &mut Triples<'_, '_>,
) -> io::Result<()> {
    let mut writer = TermWriter { output, prefixes: Abbreviations::default() };
    for (name, length) in runs {
        for triple in triples.take(length) {
            for term in [triple.subject.into(), triple.predicate.into(), triple.object] {
                writer.quoted_term(term)?;
                writer.text(" ")?;
            }
            if let Some(name) = name {
                writer.quoted_term(name)?;
                writer.text(" ")?;
            }
            writer.text(".\n")?;
        }
    }
    Ok(())
}

pub(super) fn write_turtle(
    output: &mut Output<'_>,
    prefixes: &[(String, String)],
    runs: &mut Runs<'_, '_>,
    triples: &mut Triples<'_, '_>,
) -> io::Result<()> {
    let declared = usable(prefixes);
    for (name, iri) in &declared {
        writeln!(output, "@prefix {name}: <{iri}> .")?;
    }
    let mut writer = TermWriter { output, prefixes: Abbreviations::new(declared) };

    let mut gap = if writer.prefixes.is_empty() { "" } else { "\n" };
    for (name, length) in runs {
        let gap = std::mem::replace(&mut gap, "\n");
        if let Some(name) = name {
            writer.text(gap)?;
            writer.term(name)?;
            writer.text(" {\n")?;
            writer.block(triples.take(length), "", "    ")?;
            writer.text("}\n")?;
        } else {
            writer.block(triples.take(length), gap, "")?;
        }
    }
    Ok(())
}

struct TermWriter<'a, 'b> {
    output: &'a mut Output<'b>,
    prefixes: Abbreviations<'a>,
}

impl TermWriter<'_, '_> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(text.as_bytes())
    }

    /// Writes the statements, if there are any, after `gap` and with each line indented by `margin`.
    fn block<'q>(&mut self, triples: impl Iterator<Item = TripleRef<'q>>, gap: &str, margin: &str) -> io::Result<()> {
        let mut previous = None;
        for TripleRef { subject, predicate, object } in triples {
            let same_subject = previous.filter(|&(other, _)| other == subject);
            if same_subject.is_some_and(|(_, other)| other == predicate) {
                self.text(" ,\n        ")?;
                self.text(margin)?;
            } else {
                if same_subject.is_some() {
                    self.text(" ;\n    ")?;
                } else {
                    self.text(if previous.is_some() { " .\n\n" } else { gap })?;
                    self.text(margin)?;
                    self.term(subject.into())?;
                    self.text("\n    ")?;
                }
                self.text(margin)?;
                if predicate == rdf::TYPE {
                    self.text("a")?;
                } else {
                    self.iri(predicate.as_str())?;
                }
                self.text(" ")?;
            }
            self.term(object)?;
            previous = Some((subject, predicate));
        }
        self.text(if previous.is_some() { " .\n" } else { "" })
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
pub(super) fn is_bare(literal: LiteralRef<'_>) -> bool {
    let value = literal.value();
    match literal.datatype() {
        xsd::BOOLEAN => matches!(value, "true" | "false"),
        xsd::INTEGER => {
            matches!(value.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && value.bytes().all(|b| b.is_ascii_digit())
        }
        _ => false,
    }
}
