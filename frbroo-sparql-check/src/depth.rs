//! Limits that keep the parser and the evaluator, which both recurse, within the stack.

use spargebra::Query;
use spargebra::algebra::GraphPattern;

use crate::Problem;
use crate::visit::{Part, children, pattern_mut};

const MOST_BRACKETS: usize = 40;
const MOST_LEVELS: usize = 500;

/// Refuses brackets that are nested too deeply, outside strings, IRIs and comments.
pub fn check_text(text: &str) -> Result<(), Problem> {
    let (mut rest, mut depth) = (text, 0_usize);
    while let Some(next) = rest.chars().next() {
        let after = &rest[next.len_utf8()..];
        rest = match next {
            '#' => after.split_once('\n').map_or("", |(_, rest)| rest),
            '"' | '\'' => after_string(rest),
            '<' => {
                let end = after.find(|it: char| it.is_whitespace() || "<>\"{}".contains(it));
                end.and_then(|end| after[end..].strip_prefix('>')).unwrap_or(after)
            }
            '(' | '[' | '{' if depth == MOST_BRACKETS => {
                return Err(Problem::error(format!("the query nests more than {MOST_BRACKETS} brackets"), None));
            }
            _ => {
                depth = (depth + usize::from("([{".contains(next))).saturating_sub(usize::from(")]}".contains(next)));
                after
            }
        };
    }
    Ok(())
}

fn after_string(text: &str) -> &str {
    let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| text.starts_with(quote)).unwrap_or("\"");
    let mut rest = text[quote.len()..].chars();
    while !rest.as_str().starts_with(quote) {
        match rest.next() {
            Some('\\') => _ = rest.next(),
            Some(_) => {}
            None => return "",
        }
    }
    &rest.as_str()[quote.len()..]
}

/// Refuses long chains of patterns or operators, each of which is a level of the algebra.
pub fn check_query(mut query: Query) -> Result<Query, Problem> {
    if is_too_deep(Part::Pattern(pattern_mut(&mut query)), 0) {
        // Dropping it would recurse as well.
        std::mem::forget(query);
        let message = format!("the query chains more than {MOST_LEVELS} patterns or operators");
        return Err(Problem::error(message, Some("give a long list with VALUES or IN".into())));
    }
    Ok(query)
}

fn is_too_deep(part: Part<'_>, level: usize) -> bool {
    let own = if let Part::Pattern(GraphPattern::Bgp { patterns }) = &part { patterns.len() } else { 1 };
    level + own > MOST_LEVELS || children(part).into_iter().any(|child| is_too_deep(child, level + 1))
}
