//! REPLACE. The evaluator's own reads `$1x` as the name of a group, and makes a text of any length.

use std::sync::{Arc, Mutex};

use frbroo_sparql_check::replacement::{self, Piece};
use frbroo_types::oxrdf::Term;
use regex::{Captures, Regex, RegexBuilder};

use super::budget::Budget;
use super::literals::{in_language, text};

/// The same as the evaluator has for REGEX.
const LARGEST_COMPILED_PATTERN: usize = 1_000_000;

/// One REPLACE of a query.
pub struct Replacer {
    budget: Arc<Budget>,
    /// The pattern is seldom another from one row to the next.
    last: Mutex<Option<Compiled>>,
}

struct Compiled {
    pattern: String,
    flags: String,
    regex: Option<Regex>,
}

impl Replacer {
    pub fn new(budget: Arc<Budget>) -> Self {
        Self { budget, last: Mutex::new(None) }
    }

    pub fn replace(&self, arguments: &[Term]) -> Option<Term> {
        let [input, pattern, replacement, flags @ ..] = arguments else { return None };
        let input = text(input)?;
        let pattern = simple_text(pattern)?;
        let replacement = simple_text(replacement)?;
        let flags = flags.first().map_or(Some(""), simple_text)?;

        let mut last = self.last.lock().ok()?;
        last.take_if(|last| last.pattern != pattern || last.flags != flags);
        let compiled = || Compiled { pattern: pattern.into(), flags: flags.into(), regex: compile(pattern, flags) };
        let regex = last.get_or_insert_with(compiled).regex.as_ref()?;
        let pieces = if flags.contains('q') {
            vec![Piece::Text(replacement)]
        } else {
            replacement::pieces(replacement, regex.captures_len() - 1)?
        };
        Some(in_language(self.replace_all(input.value(), regex, &pieces)?, input.language()))
    }

    fn replace_all(&self, input: &str, regex: &Regex, pieces: &[Piece<'_>]) -> Option<String> {
        let mut output = String::new();
        let mut push = |part: &str| self.budget.allows_text(output.len() + part.len()).then(|| output.push_str(part));
        let mut copied = 0;
        for captures in regex.captures_iter(input) {
            let whole = captures.get(0)?;
            push(&input[copied..whole.start()])?;
            pieces.iter().try_for_each(|&piece| push(expand(piece, &captures)))?;
            copied = whole.end();
        }
        push(&input[copied..])?;
        Some(output)
    }
}

fn expand<'t>(piece: Piece<'t>, captures: &Captures<'t>) -> &'t str {
    let group = match piece {
        Piece::Text(text) => return text,
        Piece::Group(number) => captures.get(number),
        Piece::Braced(name) => name.parse().map_or_else(|_| captures.name(name), |number| captures.get(number)),
    };
    group.map_or("", |group| group.as_str())
}

fn simple_text(term: &Term) -> Option<&str> {
    text(term).filter(|literal| literal.language().is_none()).map(|literal| literal.value())
}

fn compile(pattern: &str, flags: &str) -> Option<Regex> {
    if !flags.chars().all(|flag| "smixq".contains(flag)) {
        return None;
    }
    let pattern = if flags.contains('q') { regex::escape(pattern) } else { pattern.to_owned() };
    let mut builder = RegexBuilder::new(&pattern);
    builder.size_limit(LARGEST_COMPILED_PATTERN).case_insensitive(flags.contains('i'));
    builder.dot_matches_new_line(flags.contains('s')).multi_line(flags.contains('m'));
    builder.ignore_whitespace(flags.contains('x') && !flags.contains('q')).build().ok()
}
