//! Writes RDF/XML. oxrdfxml writes CRs that a parser then drops, and names and characters that XML forbids.

use super::{Output, Triples, usable};
use crate::{WriteError, WriteErrorKind, blank_label};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{TermRef, TripleRef};
use quick_xml::escape::{escape, partial_escape};
use std::collections::HashMap;
use std::io::{self, Write};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const NOT_BINDABLE: [&str; 2] = ["http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"];
/// Names that RDF/XML keeps for its own syntax.
const RESERVED: [&str; 12] = [
    "RDF",
    "Description",
    "ID",
    "about",
    "parseType",
    "resource",
    "nodeID",
    "datatype",
    "li",
    "aboutEach",
    "aboutEachPrefix",
    "bagID",
];

pub(super) fn write(
    output: &mut Output<'_>,
    prefixes: &[(String, String)],
    triples: &mut Triples<'_, '_>,
) -> io::Result<()> {
    write!(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF xmlns:rdf=\"{RDF}\"")?;
    let mut names = HashMap::from([(RDF, "rdf")]);
    // Far more could not be read back: the namespaces of an element are limited.
    for (name, iri) in usable(prefixes).into_iter().take(500) {
        let is_taken = name.is_empty() || name == "rdf" || name.to_ascii_lowercase().starts_with("xml");
        if !is_taken && !NOT_BINDABLE.contains(&iri) && !names.contains_key(iri) {
            names.insert(iri, name);
            write!(output, "\n    xmlns:{name}=\"{}\"", escape(iri))?;
        }
    }
    output.write_all(b">\n")?;

    let mut triples = triples.peekable();
    while let Some(subject) = triples.peek().map(|triple| triple.subject) {
        output.write_all(b"\n  <rdf:Description")?;
        reference(output, "about", subject.into())?;
        output.write_all(b">\n")?;
        while let Some(triple) = triples.next_if(|triple| triple.subject == subject) {
            property(output, triple, &names)?;
        }
        output.write_all(b"  </rdf:Description>\n")?;
    }
    output.write_all(b"</rdf:RDF>\n")
}

fn property(output: &mut Output<'_>, triple: TripleRef<'_>, names: &HashMap<&str, &str>) -> io::Result<()> {
    let refuse = |reason: &str| {
        let (subject, predicate) = (triple.subject, triple.predicate);
        let message =
            format!("RDF/XML cannot express the statement of {predicate} about {subject}: {reason}; Turtle can");
        io::Error::other(WriteError::new(WriteErrorKind::Inexpressible, &message))
    };
    let predicate = triple.predicate.as_str();
    if predicate.strip_prefix(RDF).is_some_and(|local| RESERVED.contains(&local)) {
        return Err(refuse("the syntax keeps that name for itself"));
    }
    let (namespace, local) =
        split(predicate).ok_or_else(|| refuse("the property's IRI does not end in an XML name"))?;
    let (prefix, colon) = names.get(namespace).map_or(("", ""), |&name| (name, ":"));
    write!(output, "    <{prefix}{colon}{local}")?;
    if prefix.is_empty() {
        write!(output, " xmlns=\"{}\"", escape(namespace))?;
    }
    match triple.object {
        TermRef::NamedNode(_) | TermRef::BlankNode(_) => {
            reference(output, "resource", triple.object)?;
            output.write_all(b"/>\n")
        }
        TermRef::Literal(literal) if literal.language().is_none() || literal.datatype() == rdf::LANG_STRING => {
            if let Some(c) = literal.value().chars().find(|&c| is_forbidden(c)) {
                return Err(refuse(&format!("XML forbids the character U+{:04X}", u32::from(c))));
            }
            if let Some(language) = literal.language() {
                write!(output, " xml:lang=\"{language}\"")?;
            } else if literal.datatype() != xsd::STRING {
                reference(output, "datatype", literal.datatype().into())?;
            }
            writeln!(output, ">{}</{prefix}{colon}{local}>", partial_escape(literal.value()).replace('\r', "&#13;"))
        }
        _ => Err(refuse("its value needs RDF 1.2")),
    }
}

fn reference(output: &mut Output<'_>, attribute: &str, node: TermRef<'_>) -> io::Result<()> {
    match node {
        TermRef::NamedNode(iri) => write!(output, " rdf:{attribute}=\"{}\"", escape(iri.as_str())),
        TermRef::BlankNode(blank) => write!(output, " rdf:nodeID=\"{}\"", blank_label::for_xml(blank.as_str())),
        _ => Ok(()),
    }
}

/// Splits an IRI before the longest XML name that it ends with.
fn split(iri: &str) -> Option<(&str, &str)> {
    let front = iri.trim_end_matches(|c| {
        starts_name(c) || matches!(c, '-' | '.' | '0'..='9' | '·' | '\u{300}'..='\u{36F}' | '‿' | '⁀')
    });
    // A cut inside a percent-encoded byte would leave a namespace that is no IRI.
    let from = front.len() + if front.ends_with('%') { 2 } else { 0 };
    let starts = iri.get(from..)?.match_indices(starts_name);
    starts.map(|(at, _)| iri.split_at(from + at)).find(|(namespace, _)| !NOT_BINDABLE.contains(namespace))
}

fn starts_name(c: char) -> bool {
    matches!(c, 'A'..='Z' | '_' | 'a'..='z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}')
        || matches!(c, '\u{200C}' | '\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}')
        || matches!(c, '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

fn is_forbidden(c: char) -> bool {
    (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}
