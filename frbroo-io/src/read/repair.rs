//! Checks the terms that a parser let through unchecked, and mends them for lenient reading.

use super::dots;
use crate::{blank_label, is_plain_iri};
use oxiri::Iri;
use oxrdf::vocab::rdf;
use oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term};
use std::fmt::Write;

/// Something invalid in a statement.
pub(super) struct Flaw {
    pub cause: String,
    /// What lenient reading does about it, in words that follow "lenient reading".
    pub remedy: &'static str,
}

impl Flaw {
    /// Words for the error of strict reading and the problem of lenient reading alike.
    pub fn message(&self) -> String {
        format!("{}; lenient reading {}", self.cause, self.remedy)
    }
}

/// Gives a valid statement, or none if it is beyond repair.
pub(super) fn quad(quad: Quad, base: Option<&Iri<String>>, flaws: &mut Vec<Flaw>) -> Option<Quad> {
    let mut named = |node: NamedNode| iri(node.into_string(), base, flaws).map(NamedNode::new_unchecked);
    let subject: NamedOrBlankNode = match quad.subject {
        NamedOrBlankNode::NamedNode(node) => named(node)?.into(),
        NamedOrBlankNode::BlankNode(node) => blank(node).into(),
    };
    let predicate = named(quad.predicate)?;
    let object = match quad.object {
        Term::NamedNode(node) => named(node)?.into(),
        Term::BlankNode(node) => blank(node).into(),
        Term::Literal(literal) if literal.datatype() == rdf::LANG_STRING => {
            tagged(literal.value(), literal.language(), flaws).into()
        }
        Term::Literal(literal) if literal.language().is_none() => {
            Literal::new_typed_literal(literal.value(), named(literal.datatype().into_owned())?).into()
        }
        other => other,
    };
    let graph = match quad.graph_name {
        GraphName::NamedNode(node) => graph_name(node.into_string(), base, flaws),
        GraphName::BlankNode(node) => blank(node).into(),
        GraphName::DefaultGraph => GraphName::DefaultGraph,
    };
    Some(Quad::new(subject, predicate, object, graph))
}

/// A graph whose name is beyond repair keeps its statements, and keeps them apart, under a blank node.
pub(super) fn graph_name(text: String, base: Option<&Iri<String>>, flaws: &mut Vec<Flaw>) -> GraphName {
    if let Some(mended) = iri(text.clone(), base, flaws) {
        return NamedNode::new_unchecked(mended).into();
    }
    if let Some(flaw) = flaws.last_mut() {
        flaw.remedy = "names the graph by a blank node";
    }
    BlankNode::new_unchecked(blank_label::for_turtle(&format!("<{text}>"))).into()
}

/// RDF/XML allows labels that Turtle does not.
fn blank(node: BlankNode) -> BlankNode {
    match blank_label::for_turtle(node.as_str()) {
        std::borrow::Cow::Owned(label) => BlankNode::new_unchecked(label),
        std::borrow::Cow::Borrowed(_) => node,
    }
}

pub(super) fn tagged(text: &str, tag: Option<&str>, flaws: &mut Vec<Flaw>) -> Literal {
    match tag {
        // This is how `xml:lang=""` says that there is no language.
        Some("") => {}
        Some(tag) => match language_flaw(tag) {
            None => return Literal::new_language_tagged_literal_unchecked(text, tag.to_ascii_lowercase()),
            Some(flaw) => flaws.push(flaw),
        },
        None => flaws.push(Flaw {
            cause: "a literal of type rdf:langString has no language tag".to_owned(),
            remedy: "keeps the text without the type",
        }),
    }
    Literal::new_simple_literal(text)
}

pub(super) fn language_flaw(tag: &str) -> Option<Flaw> {
    Literal::new_language_tagged_literal("", tag).is_err().then(|| Flaw {
        cause: format!("`{tag}` is not a valid language tag"),
        remedy: "keeps the text without the tag",
    })
}

pub(super) fn outer_space_flaw(iri: &str) -> Flaw {
    Flaw { cause: format!("<{iri}> starts or ends with white space"), remedy: "trims it" }
}

/// Gives a valid absolute IRI, or none if it is beyond repair.
pub(super) fn iri(text: String, base: Option<&Iri<String>>, flaws: &mut Vec<Flaw>) -> Option<String> {
    if is_plain_iri(&text) {
        return Some(text);
    }
    let Err(error) = Iri::parse(text.as_str()) else { return Some(text) };
    if text.trim_ascii().len() < text.len() {
        flaws.push(outer_space_flaw(&text));
        return iri(text.trim_ascii().to_owned(), base, flaws);
    }
    let resolve = |text: String| match base {
        // A JSON-LD base is not checked where it is declared.
        Some(base) => Iri::parse(dots::resolve(base, &text).ok()?.into_inner()).ok(),
        None => Iri::parse(text).ok(),
    };
    let mended = resolve(encoded(&text, false)).or_else(|| resolve(encoded(&text, true))).map(Iri::into_inner);
    let is_relative = oxiri::IriRef::parse(text.as_str()).is_ok();
    let (cause, remedy) = match (is_relative, &mended) {
        (true, Some(_)) => ("is relative, which is not allowed here".to_owned(), "resolves it"),
        (true, None) => {
            ("is relative and there is no base IRI; set the base option".to_owned(), "leaves its statements out")
        }
        (false, Some(_)) => (format!("is not a valid IRI: {error}"), "percent-encodes it"),
        (false, None) => (format!("is not a valid IRI: {error}"), "leaves its statements out"),
    };
    flaws.push(Flaw { cause: format!("<{text}> {cause}"), remedy });
    mended
}

/// Percent-encodes each character that may not stand where it does, and perhaps the authority's punctuation.
fn encoded(text: &str, flatten_authority: bool) -> String {
    let authority = text.find("://").map_or(0..0, |at| {
        let start = at + 3;
        start..text[start..].find(['/', '?', '#']).map_or(text.len(), |length| start + length)
    });
    let fragment = text.find('#');
    let mut encoded = String::with_capacity(text.len() + 8);
    for (at, c) in text.char_indices() {
        let character = &text[at..at + c.len_utf8()];
        let is_allowed = match c {
            '%' => text.as_bytes().get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
            '#' => fragment == Some(at),
            '[' | ']' => authority.contains(&at) && !flatten_authority,
            ':' | '@' => !(authority.contains(&at) && flatten_authority),
            _ => oxiri::IriRef::parse(character).is_ok(),
        };
        if is_allowed {
            encoded.push(c);
        } else {
            percent_encode(character.as_bytes(), &mut encoded);
        }
    }
    encoded
}

pub(super) fn percent_encode(bytes: &[u8], output: &mut String) {
    for byte in bytes {
        let _ = write!(output, "%{byte:02X}");
    }
}
