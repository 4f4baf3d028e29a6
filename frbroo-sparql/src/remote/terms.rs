//! Terms on their way to a store, and back.

use std::fmt::Write;

use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{BlankNode, Literal, NamedNodeRef, Term, TermRef};

use crate::Error;

/// Starts the IRI that stands for a blank node.
pub const BLANK_IRI: &str = "urn:frbroo:blank:";
/// Starts the label of a blank node that came from a store.
const STORED_LABEL: &str = "stored-";

pub fn stored_blank(name: &str) -> BlankNode {
    BlankNode::new_unchecked(format!("{STORED_LABEL}{name}"))
}

/// The name that a blank node has in the store that it came from.
pub fn stored_name(label: &str) -> Option<&str> {
    label.strip_prefix(STORED_LABEL).filter(|name| is_name(name))
}

fn is_name(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A term of a result as it was sent: a blank node for its IRI, and a year with the four digits that Virtuoso drops.
pub fn read_term(term: Term) -> Term {
    match &term {
        Term::NamedNode(iri) => {
            iri.as_str().strip_prefix(BLANK_IRI).filter(|it| is_name(it)).map(|it| stored_blank(it).into())
        }
        Term::Literal(literal)
            if [xsd::DATE_TIME, xsd::DATE, xsd::G_YEAR, xsd::G_YEAR_MONTH].contains(&literal.datatype()) =>
        {
            let rest = literal
                .value()
                .strip_prefix('-')
                .filter(|rest| rest.bytes().take_while(u8::is_ascii_digit).count() == 3);
            rest.map(|rest| Literal::new_typed_literal(format!("-0{rest}"), literal.datatype()).into())
        }
        _ => None,
    }
    .unwrap_or(term)
}

/// A term as SPARQL, in which its text stays text.
pub fn write_term(term: TermRef<'_>) -> Result<String, Error> {
    let checked = |iri: NamedNodeRef<'_>| {
        let is_safe = !iri.as_str().contains(|it: char| it <= ' ' || "<>\"{}|^`\\".contains(it));
        is_safe
            .then(|| iri.to_string())
            .ok_or_else(|| Error::Unsupported(format!("{:?} is not an IRI that SPARQL can write", iri.as_str())))
    };
    match term {
        TermRef::NamedNode(iri) => checked(iri),
        TermRef::BlankNode(blank) => {
            stored_name(blank.as_str()).map(|name| format!("<{BLANK_IRI}{name}>")).ok_or_else(|| {
                Error::Unsupported(
                    "a request cannot name a blank node, unless it was pushed and came back from the store".into(),
                )
            })
        }
        TermRef::Literal(literal) => {
            let mut text = String::from('"');
            let mut follows_backslash = false;
            for next in literal.value().chars() {
                match next {
                    '"' | '\\' => text.extend(['\\', next]),
                    '\n' => text.push_str("\\n"),
                    '\r' => text.push_str("\\r"),
                    // A store may replace `\u0022` before it parses, whatever stands before it.
                    _ if next < ' ' && next != '\t' || (follows_backslash && matches!(next, 'u' | 'U')) => {
                        _ = write!(text, "\\u{:04X}", u32::from(next));
                    }
                    _ => text.push(next),
                }
                follows_backslash = next == '\\';
            }
            match literal.language() {
                Some(tag) if tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') => {
                    Ok(format!("{text}\"@{tag}"))
                }
                Some(tag) => Err(Error::Unsupported(format!("{tag:?} is not a language tag"))),
                None if literal.datatype() == xsd::STRING => Ok(text + "\""),
                None => Ok(format!("{text}\"^^{}", checked(literal.datatype())?)),
            }
        }
        #[allow(unreachable_patterns, reason = "another crate may turn on RDF 1.2")]
        _ => Err(Error::Unsupported("a catalogue holds no triple terms".into())),
    }
}

/// Whether a store may keep its value and not its text.
pub fn is_typed(literal: &Literal) -> bool {
    literal.language().is_none() && literal.datatype() != xsd::STRING
}
