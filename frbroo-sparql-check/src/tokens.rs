//! Finds where each token of a query ends.

/// A comment, a string, an IRI or a name, and else one character.
pub fn token_length(text: &str, first: char, may_compare: bool) -> usize {
    match first {
        '#' => text.find(['\n', '\r']).unwrap_or(text.len()),
        '"' | '\'' => string_length(text),
        '<' => {
            let end = text[1..].find(|it: char| it.is_whitespace() || "<>\"{}".contains(it));
            let iri = end.filter(|&end| text[1 + end..].starts_with('>')).map(|end| &text[..end + 2]);
            // As in `?a<(?b)&&?c>0`. No expression has two slashes in a row.
            let is_comparison = |iri: &&str| may_compare && iri.split("//").next().is_some_and(|it| it.contains('('));
            iri.filter(|iri| !is_comparison(iri)).map_or(1, str::len)
        }
        '?' | '$' => 1 + text[1..].find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len() - 1),
        _ if is_in_name(first) => name_length(text),
        _ => first.len_utf8(),
    }
}

pub fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | ':') || !character.is_ascii()
}

/// Only the part after a colon has dots and escapes, and it does not end with a dot.
fn name_length(text: &str) -> usize {
    let (mut characters, mut length, mut is_local) = (text.char_indices(), 0, false);
    while let Some((_, next)) = characters.next() {
        match next {
            '.' if is_local && !text[..length].ends_with(':') => continue,
            '\\' if is_local => _ = characters.next(),
            '-' | '%' if is_local => {}
            _ if is_in_name(next) => is_local |= next == ':',
            _ => break,
        }
        length = characters.offset();
    }
    length
}

fn string_length(text: &str) -> usize {
    let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.starts_with(quote)).unwrap_or("\"");
    let mut rest = text[quote.len()..].chars();
    while !rest.as_str().starts_with(quote) {
        match rest.next() {
            Some('\\') => _ = rest.next(),
            Some(_) => {}
            None => return text.len(),
        }
    }
    text.len() - rest.as_str().len() + quote.len()
}
