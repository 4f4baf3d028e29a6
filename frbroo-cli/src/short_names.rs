//! Writes terms as the user's files do: with their prefixes.

use frbroo_types::Graph;
use frbroo_types::oxrdf::TermRef;

/// An IRI as `prefix:name`, if the files declare a prefix for it.
pub fn prefixed(graph: &Graph, iri: &str) -> Option<String> {
    let splits = graph.prefixes().filter_map(|(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)));
    let (prefix, name) = splits.filter(|(_, name)| !name.contains(['/', '#'])).min_by_key(|(_, name)| name.len())?;
    Some(format!("{prefix}:{name}"))
}

/// The IRI that `prefix:name` stands for.
pub fn expanded(graph: &Graph, text: &str) -> Option<String> {
    let (wanted, name) = text.split_once(':')?;
    graph.prefixes().find(|(prefix, _)| *prefix == wanted).map(|(_, namespace)| format!("{namespace}{name}"))
}

/// A term as in Turtle. Its control characters are still to be escaped.
pub fn short<'a>(graph: &Graph, term: impl Into<TermRef<'a>>) -> String {
    match term.into() {
        TermRef::NamedNode(node) => prefixed(graph, node.as_str()).unwrap_or_else(|| node.to_string()),
        other => other.to_string(),
    }
}

/// The text, without its middle if it has more than `most` characters.
pub fn abridged(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.to_owned();
    }
    let tail = most / 3;
    text.chars().take(most - tail - 1).chain(['…']).chain(text.chars().skip(length - tail)).collect()
}
