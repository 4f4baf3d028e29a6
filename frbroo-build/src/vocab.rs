//! The standard terms that the generator reads, and its own annotation vocabulary.

use frbroo_schema::LiteralKind;

const NAMESPACES: [(&str, &str); 6] = [
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("meta", "urn:frbroo:meta#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
];

/// Writes a term of these namespaces as `rdfs:label`, which is how the generator's code names them.
pub(crate) fn compact(iri: &str) -> Option<String> {
    NAMESPACES.iter().find_map(|(prefix, namespace)| Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?)))
}

/// Whether the IRI belongs to the languages that ontologies are written in.
pub(crate) fn is_built_in(iri: &str) -> bool {
    compact(iri).is_some_and(|name| !name.starts_with("skos:"))
}

/// The kind of literal that a standard datatype stands for.
pub(crate) fn literal_kind(iri: &str) -> Option<LiteralKind> {
    let name = compact(iri)?;
    Some(match name.strip_prefix("xsd:").unwrap_or(&name) {
        "string" | "normalizedString" | "token" | "rdf:langString" | "rdf:PlainLiteral" => LiteralKind::Text,
        "decimal" | "float" | "double" | "integer" | "long" | "int" | "short" | "byte" | "owl:real" => {
            LiteralKind::Number
        }
        number if number.ends_with("Integer") || number.starts_with("unsigned") => LiteralKind::Number,
        "date" | "dateTime" | "dateTimeStamp" | "gYear" | "gYearMonth" => LiteralKind::Time,
        "rdfs:Literal" | "rdf:XMLLiteral" | "rdf:HTML" | "rdf:JSON" => LiteralKind::Any,
        _ if name.starts_with("xsd:") => LiteralKind::Any,
        _ => return None,
    })
}
