//! Goes through a query's text before the parser does, which recurses and backtracks without limit.

use std::borrow::Cow;

use crate::Problem;

const MOST_BRACKETS: usize = 40;
/// The parser reads the operand of each of these twice, so nesting them doubles its time.
const READ_TWICE: [&str; 4] = ["REGEX", "REPLACE", "SUBSTR", "GROUP_CONCAT"];
const MOST_DOUBLINGS: usize = 14;

/// Refuses what is nested too deeply, and gives the text as the parser can read it.
pub fn prepare(text: &str) -> Result<Cow<'_, str>, Problem> {
    let (mut rest, mut prepared, mut copied) = (text, String::new(), 0);
    // Each open bracket, with how often the time has doubled within it.
    let (mut open, mut pending, mut quotings) = (Vec::<(char, usize)>::new(), 0, 0);
    while let Some(next) = rest.chars().next() {
        let (bracket, doublings) = open.last().copied().unwrap_or_default();
        let (token, after) = rest.split_at(token_length(rest, next, bracket == '('));
        match next {
            '(' | '[' | '{' => open.push((next, doublings + std::mem::take(&mut pending))),
            ')' | ']' | '}' => (_, pending) = (open.pop(), 0),
            '!' if !after.starts_with('=') => pending += 1,
            '<' if token == "<" && after.starts_with('<') => quotings += 1,
            '&' | '|' | ',' | '?' | '$' | ';' | '/' => pending = 0,
            _ if READ_TWICE.iter().any(|name| name.eq_ignore_ascii_case(token)) => pending += 1,
            _ if is_in_name(next) && token.matches('.').nth(1).is_some() => {
                prepared.extend([&text[copied..text.len() - rest.len()], &with_escaped_dots(token)]);
                copied = text.len() - after.len();
            }
            _ => {}
        }
        if open.len().max(quotings) > MOST_BRACKETS {
            return Err(Problem::error(format!("the query nests more than {MOST_BRACKETS} brackets"), None));
        }
        if doublings + pending > MOST_DOUBLINGS {
            let message = format!("the query nests more than {MOST_DOUBLINGS} of `!`, {}", READ_TWICE.join(", "));
            return Err(Problem::error(message, Some("give the inner ones a variable with BIND".into())));
        }
        rest = after;
    }
    Ok(if copied == 0 { text.into() } else { (prepared + &text[copied..]).into() })
}

/// A comment, a string, an IRI or a name, and else one character.
fn token_length(text: &str, first: char, may_compare: bool) -> usize {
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

fn is_in_name(character: char) -> bool {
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

/// The parser takes one dot in a prefixed name, where the standard takes any number.
fn with_escaped_dots(name: &str) -> String {
    if name.starts_with("_:") { name.into() } else { name.replace("\\.", ".").replace('.', "\\.") }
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
