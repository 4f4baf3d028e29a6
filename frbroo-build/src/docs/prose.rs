//! Descriptions, with links to the terms that they mention.

use frbroo_schema::Term;

use super::escape;
use super::scope::Scope;

/// Prose as paragraphs. In the library's own, a term other than `about` is a link.
pub(super) fn render(scope: Scope<'_>, about: Option<Term>, prose: &str) -> String {
    escape::paragraphs(prose, |line| link_mentions(scope, about, line))
}

fn link_mentions(scope: Scope<'_>, about: Option<Term>, line: &str) -> String {
    let mut markdown = String::new();
    let (mut written, mut position) = (0, 0);
    for word in line.split([' ', '(']) {
        let start = position;
        position += word.len() + 1;
        if start < written || !word.starts_with(|first: char| first.is_ascii_uppercase()) {
            continue;
        }
        let qualifier = word.trim_end_matches(|last: char| !last.is_ascii_digit());
        let id = word.split([',', '.', ';', ':', ')', '\'']).next().unwrap_or(word);
        let id = if qualifier.contains('.') && scope.mentionable.contains_key(qualifier) { qualifier } else { id };
        let Some(&term) = scope.mentionable.get(id).filter(|&&term| Some(term) != about) else { continue };
        let title = scope.plain_title(term);
        let mut end = start + id.len();
        if let Some(rest) = line[start..].strip_prefix(&title) {
            // A plural ending belongs to the link.
            end = line.len() - rest.trim_start_matches(char::is_alphabetic).len();
        }
        markdown += &escape::fragment(&line[written..start]);
        markdown += &format!("[{}]({})", escape::fragment(&line[start..end]), scope.page(term));
        written = end;
    }
    markdown + &escape::fragment(&line[written..])
}
