//! Goes through a query's text before the parser does, which recurses and backtracks without limit.

use std::collections::HashSet;

use crate::tokens::{is_in_name, token_length};
use crate::{Problem, depth};

const MOST_BYTES: usize = 64 << 20;
const MOST_TOKENS: usize = 2_000_000;
const MOST_LINKS: usize = 200_000;
/// The parser and the evaluator look for a variable in a list.
const MOST_VARIABLES: usize = 20_000;
const MOST_BRACKETS: usize = 40;
/// The parser reads the operand of each of these twice, so nesting them doubles its time.
const READ_TWICE: [&str; 4] = ["REGEX", "REPLACE", "SUBSTR", "GROUP_CONCAT"];
const MOST_DOUBLINGS: usize = 14;
/// For each of these, the parser goes through all that came before it in its group.
const LOOK_BACK: [&str; 2] = ["BIND", "LATERAL"];
/// The parser allows no space between one of these and its bracket.
const TAKE_NO_SPACE: [&str; 3] = ["BNODE", "COALESCE", "CONCAT"];

/// A query as the parser can read it.
pub struct Prepared {
    pub text: String,
    /// How many of its tokens could each add a level to the algebra. The items of a list cannot.
    pub links: usize,
}

/// Refuses what is too large or nested too deeply, and respells what the parser would not know.
pub fn prepare(text: &str) -> Result<Prepared, Problem> {
    if text.len() > MOST_BYTES {
        return Err(Problem::error(format!("the query is more than {} MiB long", MOST_BYTES >> 20), None));
    }
    let mut scanner = Scanner::default();
    let mut prepared = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (token, after) = rest.split_at(token_length(rest, first, scanner.innermost().sign == '('));
        if !first.is_whitespace() && first != '#' {
            scanner.count(token, first, after);
            scanner.check()?;
        }
        rest = respell(token, after, &mut prepared);
    }
    Ok(Prepared { text: prepared, links: scanner.links })
}

#[derive(Clone, Copy, Default)]
struct Bracket {
    sign: char,
    /// How often the parser's time has doubled within it.
    doublings: usize,
    looks_back: usize,
    /// Whether it holds the rows of a VALUES, or one of them.
    is_data: bool,
}

#[derive(Default)]
struct Scanner<'t> {
    open: Vec<Bracket>,
    /// The doublings that the next bracket will have within it.
    pending_doublings: usize,
    awaits_data: bool,
    previous: &'t str,
    quotings: usize,
    tokens: usize,
    links: usize,
    variables: HashSet<&'t str>,
}

impl<'t> Scanner<'t> {
    fn innermost(&self) -> Bracket {
        self.open.last().copied().unwrap_or_default()
    }

    fn count(&mut self, token: &'t str, first: char, after: &str) {
        let bracket = self.innermost();
        // A language tag may look like a keyword.
        let is_keyword = |names: &[&str]| is_one_of(names, token) && !matches!(self.previous, "@" | "-");
        self.tokens += 1;
        self.links += self.links_in(token, first);
        match first {
            '(' | '[' | '{' => self.open.push(Bracket {
                sign: first,
                doublings: bracket.doublings + std::mem::take(&mut self.pending_doublings),
                looks_back: 0,
                is_data: if first == '{' { std::mem::take(&mut self.awaits_data) } else { bracket.is_data },
            }),
            ')' | ']' | '}' => {
                self.open.pop();
                self.pending_doublings = 0;
            }
            '!' if !after.starts_with('=') => self.pending_doublings += 1,
            '<' if token == "<" && after.starts_with('<') => self.quotings += 1,
            '?' | '$' => {
                self.variables.insert(&token[1..]);
                self.pending_doublings = 0;
            }
            '&' | '|' | ',' | ';' | '/' => self.pending_doublings = 0,
            _ if is_keyword(&READ_TWICE) => self.pending_doublings += 1,
            _ if is_keyword(&LOOK_BACK) => self.open.last_mut().into_iter().for_each(|group| group.looks_back += 1),
            _ if is_keyword(&["VALUES"]) => self.awaits_data = true,
            _ => self.awaits_data &= !token.contains(':'),
        }
        self.previous = token;
    }

    fn links_in(&self, token: &str, first: char) -> usize {
        let bracket = self.innermost();
        let follows_operand = !matches!(self.previous, "(" | ",");
        match first {
            _ if bracket.is_data => 0,
            _ if bracket.sign != '(' => 1,
            // As in `?a<1+1&&2>0`, what looks like an IRI may be a part of an expression.
            '<' if follows_operand && !token.contains("//") => token.matches(['+', '-', '*', '/', '&', '|']).count(),
            _ => usize::from("({[+-*/&|".contains(first)),
        }
    }

    fn check(&self) -> Result<(), Problem> {
        let bracket = self.innermost();
        let refuse = |message: String, help: Option<&str>| Err(Problem::error(message, help.map(str::to_owned)));
        if self.open.len().max(self.quotings) > MOST_BRACKETS {
            refuse(format!("the query nests more than {MOST_BRACKETS} brackets"), None)
        } else if bracket.doublings + self.pending_doublings > MOST_DOUBLINGS {
            let message = format!("the query nests more than {MOST_DOUBLINGS} of `!`, {}", READ_TWICE.join(", "));
            refuse(message, Some("give the inner ones a variable with BIND"))
        } else if bracket.looks_back > depth::MOST_LEVELS {
            Err(depth::too_long_a_chain())
        } else if self.variables.len() > MOST_VARIABLES {
            refuse(format!("the query has more than {MOST_VARIABLES} variables"), None)
        } else if self.links > MOST_LINKS {
            let message = format!("the query has more than {MOST_LINKS} words and signs outside its lists");
            refuse(message, Some("give a long list with VALUES or IN"))
        } else if self.tokens > MOST_TOKENS {
            refuse(format!("the query has more than {MOST_TOKENS} words and signs"), Some("ask in several queries"))
        } else {
            Ok(())
        }
    }
}

fn is_one_of(keywords: &[&str], token: &str) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(token))
}

/// Writes a token as the parser knows it, and gives the text that is left.
fn respell<'t>(token: &str, after: &'t str, prepared: &mut String) -> &'t str {
    if is_one_of(&["true", "false"], token) && !is_in_prefix(after) {
        prepared.push_str(&token.to_ascii_lowercase());
    } else if is_one_of(&TAKE_NO_SPACE, token) && after.trim_ascii_start().starts_with('(') {
        // The space goes inside the bracket, so that what follows keeps its line and its column.
        let (space, arguments) = after.split_at(after.len() - after.trim_ascii_start().len());
        prepared.extend([token, "(", space]);
        return &arguments[1..];
    } else if token.starts_with(is_in_name) && !token.starts_with("_:") && token.matches('.').nth(1).is_some() {
        // The parser takes one dot in a prefixed name, where the standard takes any number.
        prepared.push_str(&token.replace("\\.", ".").replace('.', "\\."));
    } else {
        prepared.push_str(token);
    }
    after
}

/// Whether a word is only a part of a prefix, as in `TRUE-2:name`.
fn is_in_prefix(after: &str) -> bool {
    const LONGEST_PREFIX: usize = 200;
    let rest = after.chars().take(LONGEST_PREFIX).take_while(|&next| is_in_name(next) || matches!(next, '-' | '.'));
    let rest: String = rest.collect();
    rest.split_once(':').is_some_and(|(prefix, _)| !prefix.ends_with('.'))
}
