//! Names what is often taken for RDF and is not.

use crate::{RDF_NAMESPACE, ReadError, ReadErrorKind};

pub(super) fn refusal(what: &str) -> ReadError {
    ReadError::new(ReadErrorKind::NotRdf, &format!("this is not RDF: it is {what}"))
}

/// Looks at the first bytes, before they are decoded.
pub(super) fn refuse_binary(head: &[u8]) -> Result<(), ReadError> {
    const SIGNATURES: [(&[u8], &str); 14] = [
        (b"PK\x03\x04", "a ZIP archive or an office document; unpack it first"),
        (b"BZh", "compressed with bzip2; decompress it first"),
        (b"\xFD7zXZ", "compressed with xz; decompress it first"),
        (b"\x28\xB5\x2F\xFD", "compressed with Zstandard; decompress it first"),
        (b"\x1F\x8B", "compressed with gzip twice; decompress it first"),
        (b"7z\xBC\xAF", "a 7-Zip archive; unpack it first"),
        (b"%PDF-", "a PDF document"),
        (b"\xD0\xCF\x11\xE0", "an office document"),
        (b"{\\rtf", "an RTF document; save it as plain text"),
        (b"\x89PNG", "a PNG image"),
        (b"\xFF\xD8\xFF", "a JPEG image"),
        (b"SQLite format", "an SQLite database"),
        (b"$HDT", "an HDT file; convert it to N-Triples first"),
        (b"version https://git-lfs", "a Git LFS pointer; fetch the file itself with `git lfs pull`"),
    ];
    let is_number = |range| head.get(range).is_some_and(|digits: &[u8]| digits.iter().all(u8::is_ascii_digit));
    if is_number(0..5) && is_number(10..17) {
        return Err(refusal("a MARC record (ISO 2709)"));
    }
    if head.get(257..263).is_some_and(|magic| magic == b"ustar\0" || (magic == b"ustar " && head[99] == 0))
        && is_number(102..106)
    {
        return Err(refusal("a tar archive; unpack it first"));
    }
    SIGNATURES.iter().find(|(magic, _)| head.starts_with(magic)).map_or(Ok(()), |(_, what)| Err(refusal(what)))
}

/// Looks at text from its first token on.
pub(super) fn refuse_text(text: &str) -> Result<(), ReadError> {
    let starts = |openings: &[&str]| openings.iter().any(|opening| text.starts_with(opening));
    if starts(&["=LDR", "LDR ", "LEADER "]) {
        Err(refusal("a MARC record in text form"))
    } else if starts(&["Prefix(", "Ontology("]) {
        Err(refusal("OWL in functional syntax; save it as Turtle or RDF/XML"))
    } else if starts(&["Prefix: ", "Ontology: <"]) && text.contains("\nOntology:") {
        Err(refusal("OWL in Manchester syntax; save it as Turtle or RDF/XML"))
    } else {
        Ok(())
    }
}

/// Looks at markup's root element, if that is in the text. A format is known by its namespace, or by having none.
pub(super) fn refuse_markup(text: &str, is_said_to_be_rdf: bool) -> Result<(), ReadError> {
    const HTML: &str = "an HTML page, perhaps an error page saved in place of the data";
    let has_html_type = text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html"));
    let Some(tag) = root_tag(text) else { return if has_html_type { Err(refusal(HTML)) } else { Ok(()) } };
    let name = tag_name(tag);
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    let namespace = attribute(tag, ["xmlns:", prefix].concat().trim_end_matches(':')).unwrap_or_default();
    let describes_a_resource = [":about", ":nodeID", "rdf:ID"].iter().any(|attribute| tag.contains(attribute));
    if (is_said_to_be_rdf && !namespace.is_empty()) || describes_a_resource {
        return Ok(());
    }
    let is_in = |own: &str| namespace.is_empty() || namespace.to_ascii_lowercase().contains(own);
    let is_owl_xml = || {
        tag.contains("ontologyIRI")
            || tag.ends_with('/')
            || ["<Prefix ", "<Declaration", "<Import>", " IRI="].iter().any(|mark| text.contains(mark))
    };
    Err(refusal(match local.to_ascii_lowercase().as_str() {
        "rdf" => return Ok(()),
        _ if has_html_type && is_in("/1999/xhtml") => HTML,
        "html" | "head" | "body" if is_in("/1999/xhtml") || is_in("/tr/rec-html") => HTML,
        "h1" | "title" | "meta" | "div" | "p" | "pre" | "br" | "script" if is_in("/1999/xhtml") => HTML,
        "ontology" if is_in("/2002/07/owl") && (name == "Ontology" || tag.contains("ontologyIRI")) && is_owl_xml() => {
            "OWL/XML; save the ontology as Turtle or RDF/XML"
        }
        "collection" | "record"
            if (is_in("marc21/slim") || is_in("marcxchange"))
                && (tag.to_ascii_lowercase().contains("marc") || text.contains("leader>")) =>
        {
            "MARCXML"
        }
        "mods" | "modscollection" if is_in("loc.gov/mods/v") => "MODS",
        "oai-pmh" if is_in("openarchives.org/oai") => "an OAI-PMH response",
        "tei" if is_in("tei-c.org/ns") => "TEI",
        "trix" if is_in("/trix") => "TriX, which is not supported",
        "sparql" if is_in("/sparql-results") => "a table of SPARQL results",
        _ if is_said_to_be_rdf
            || tag.contains(RDF_NAMESPACE)
            || tag.contains("xmlns:rdf")
            || (namespace.ends_with('#') && local.starts_with(char::is_uppercase))
            || (!namespace.is_empty()
                && text.contains(RDF_NAMESPACE)
                && (name.contains(':') || local.starts_with(char::is_uppercase))) =>
        {
            return Ok(());
        }
        // RDF/XML may do without RDF's namespace, and then looks like any XML.
        _ => {
            return Err(refusal(&format!(
                "XML whose root element is <{name}>, not <rdf:RDF>; if it is RDF/XML, set the syntax option"
            )));
        }
    }))
}

pub(super) fn tag_name(tag: &str) -> &str {
    tag.split(|c: char| c.is_ascii_whitespace()).next().unwrap_or(tag).trim_end_matches('/')
}

fn attribute<'a>(mut tag: &'a str, name: &str) -> Option<&'a str> {
    loop {
        let (before, value, after) = quoted(tag)?;
        if before.trim_end().trim_end_matches('=').split_ascii_whitespace().next_back() == Some(name) {
            return Some(value);
        }
        tag = after;
    }
}

/// What is before, inside and after the first quotes.
fn quoted(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_at(text.find(['"', '\''])?);
    let (inside, after) = rest[1..].split_once(&rest[..1])?;
    Some((before, inside, after))
}

/// The text between the angle brackets of the first element.
fn root_tag(mut text: &str) -> Option<&str> {
    loop {
        text = text.split_once('<')?.1;
        if let Some(comment) = text.strip_prefix("!--") {
            text = comment.split_once("-->")?.1;
        } else if text.starts_with('?') {
            // Some programs write a declaration without its last question mark.
            text = text.split_once("?>").or_else(|| text.split_once('>'))?.1;
        } else {
            let mut rest = text;
            loop {
                rest = &rest[rest.find(['>', '[', '"', '\''])?..];
                if rest.starts_with(['>', '[']) {
                    break;
                }
                rest = quoted(rest).map_or(&rest[1..], |(.., after)| after);
            }
            if !text.starts_with('!') {
                return Some(&text[..text.len() - rest.len()]);
            }
            text = rest;
        }
    }
}
