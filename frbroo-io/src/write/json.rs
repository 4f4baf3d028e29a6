//! Writes expanded JSON-LD with a value to a line. oxjsonld puts the whole document on one, which cannot be diffed.
//!
//! There is no context: a prefix such as `urn` or `doi` would change the meaning of IRIs in that scheme.

use super::{Output, Triples};
use json_event_parser::{JsonEvent, LowLevelJsonSerializer};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{NamedOrBlankNodeRef, TermRef};
use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{self, Write};

pub(super) fn write(output: &mut Output<'_>, triples: &mut Triples<'_, '_>) -> io::Result<()> {
    let mut triples = triples.peekable();
    let mut separator = "\n";
    output.write_all(b"[")?;
    while let Some(subject) = triples.peek().map(|triple| triple.subject) {
        // An object may have a key only once, wherever among the subject's statements it occurs.
        let (mut properties, mut places) = (Vec::<(&str, Vec<TermRef<'_>>)>::new(), HashMap::new());
        while let Some(triple) = triples.next_if(|triple| triple.subject == subject) {
            let is_class = triple.predicate == rdf::TYPE && triple.object.is_named_node();
            let key = if is_class { "@type" } else { triple.predicate.as_str() };
            let place = *places.entry(key).or_insert_with(|| {
                properties.push((key, Vec::new()));
                properties.len() - 1
            });
            properties[place].1.push(triple.object);
        }
        output.write_all(separator.as_bytes())?;
        node(output, subject, &properties)?;
        separator = ",\n";
    }
    output.write_all(b"\n]\n")
}

fn node(
    output: &mut Output<'_>,
    subject: NamedOrBlankNodeRef<'_>,
    properties: &[(&str, Vec<TermRef<'_>>)],
) -> io::Result<()> {
    after(output, "  {\n    \"@id\": ", &id(subject.into()))?;
    for (key, values) in properties {
        after(output, ",\n    ", key)?;
        let mut separator = ": [\n      ";
        for &term in values {
            output.write_all(separator.as_bytes())?;
            match term {
                TermRef::NamedNode(class) if *key == "@type" => after(output, "", class.as_str())?,
                _ => value(output, term)?,
            }
            separator = ",\n      ";
        }
        output.write_all(b"\n    ]")?;
    }
    output.write_all(b"\n  }")
}

fn value(output: &mut Output<'_>, term: TermRef<'_>) -> io::Result<()> {
    match term {
        TermRef::Literal(literal) => {
            after(output, "{\"@value\": ", literal.value())?;
            if let Some(language) = literal.language() {
                after(output, ", \"@language\": ", language)?;
            } else if literal.datatype() != xsd::STRING {
                after(output, ", \"@type\": ", literal.datatype().as_str())?;
            }
        }
        node => after(output, "{\"@id\": ", &id(node))?,
    }
    output.write_all(b"}")
}

fn id(node: TermRef<'_>) -> Cow<'_, str> {
    match node {
        TermRef::NamedNode(iri) => iri.as_str().into(),
        blank => blank.to_string().into(),
    }
}

/// Writes some punctuation and then a JSON string.
fn after(output: &mut Output<'_>, punctuation: &str, string: &str) -> io::Result<()> {
    output.write_all(punctuation.as_bytes())?;
    LowLevelJsonSerializer::new().serialize_event(JsonEvent::String(string.into()), output)
}
