//! Keeps an ontology's text as text.

/// Text as one line of Markdown that renders as it reads.
pub(super) fn text(text: &str) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let escaped = |c: char| if c.is_ascii_punctuation() { format!("\\{c}") } else { c.to_string() };
    frbroo_io::printable(&line).chars().map(escaped).collect()
}
