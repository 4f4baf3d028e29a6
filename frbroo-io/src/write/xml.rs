//! Writes RDF/XML. oxrdfxml writes CRs that a parser then drops, and names and characters that XML forbids.

use super::prefixes::usable;
use super::writer::{Output, Triples, inexpressible};
use crate::xml_name::{XML_NAMESPACE, continues_name, starts_name};
use crate::{RDF_NAMESPACE as RDF, Syntax, blank_label};
use oxrdf::vocab::xsd;
use oxrdf::{TermRef, TripleRef};
use quick_xml::escape::{escape, partial_escape};
use std::collections::HashMap;
use std::io::{self, Write};

const NOT_BINDABLE: [&str; 2] = [XML_NAMESPACE, "http://www.w3.org/2000/xmlns/"];
const MOST_PREFIXES: usize = 100;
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
    // Parsers look through every namespace for every name. Those beyond these are declared where they are used.
    for (name, iri) in usable(prefixes).into_iter().take(MOST_PREFIXES) {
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
    let refuse =
        |reason: &str| io::Error::other(inexpressible(Syntax::RdfXml, triple, &format!("{reason}; Turtle can")));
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
        TermRef::Literal(literal) => {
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
        node => {
            reference(output, "resource", node)?;
            output.write_all(b"/>\n")
        }
    }
}

fn reference(output: &mut Output<'_>, attribute: &str, node: TermRef<'_>) -> io::Result<()> {
    match node {
        TermRef::NamedNode(iri) => write!(output, " rdf:{attribute}=\"{}\"", escape(iri.as_str())),
        blank => write!(output, " rdf:nodeID=\"{}\"", blank_label::for_xml(&blank.to_string()["_:".len()..])),
    }
}

/// Splits an IRI before the longest XML name that it ends with.
fn split(iri: &str) -> Option<(&str, &str)> {
    let front = iri.trim_end_matches(continues_name);
    // A cut inside a percent-encoded byte would leave a namespace that is no IRI.
    let from = front.len() + if front.ends_with('%') { 2 } else { 0 };
    let starts = iri.get(from..)?.match_indices(starts_name);
    starts.map(|(at, _)| iri.split_at(from + at)).find(|(namespace, _)| !NOT_BINDABLE.contains(namespace))
}

fn is_forbidden(c: char) -> bool {
    (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}
