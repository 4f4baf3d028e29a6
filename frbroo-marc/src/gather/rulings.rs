//! The cataloguer's own decisions on which records are one work.

use std::collections::HashMap;
use std::error::Error;
use std::fmt;
use std::str::FromStr;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::sets::Sets;
use crate::text::utf16_of;

/// Decisions that force or forbid the gathering of records into one work, whatever the records say.
///
/// Each line is a ruling, followed by the control numbers (001) of the records that it is about:
///
/// - `same`: they are one work.
/// - `different`: no two of them are one work.
/// - `alone`: no rule gathers them with anything, though a `same` line may.
///
/// A number that holds a space goes in double quotes, and `#` starts a comment. Rulings are transitive, and those that
/// contradict each other are refused.
///
/// ```
/// use frbroo_marc::Rulings;
///
/// let text = "same 101 102  # retitled for the American market\ndifferent 102 103";
/// assert!(text.parse::<Rulings>().is_ok());
///
/// let error = format!("{text}\nsame 101 103").parse::<Rulings>().unwrap_err();
/// assert_eq!(error.line(), 2);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rulings {
    /// Each record that is named, in the order of first mention.
    pub(super) records: Vec<Ruled>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ruled {
    pub name: String,
    /// The position of the first record that is ruled the same work as this one, which may be itself.
    pub leader: usize,
    /// For a leader, the `different` lines that name any of its records.
    pub separations: Vec<usize>,
    /// For a leader, the leaders of the records that come first in those lines.
    pub yields_to: Vec<usize>,
    /// Whether a `same` line names it.
    pub is_tied: bool,
    pub alone: bool,
}

impl Rulings {
    /// Reads the bytes of a file, which may be in UTF-8, UTF-16 or Windows-1252.
    ///
    /// ```
    /// use frbroo_marc::Rulings;
    ///
    /// assert_eq!(Rulings::from_bytes(b"same 101 102  # Les Mis\xe9rables"), "same 101 102".parse());
    /// ```
    ///
    /// # Errors
    ///
    /// If a line cannot be read, or contradicts others.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, RulingsError> {
        let narrow = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
        utf16_of(bytes).unwrap_or(narrow).decode(bytes).0.parse()
    }
}

impl FromStr for Rulings {
    type Err = RulingsError;

    fn from_str(text: &str) -> Result<Self, RulingsError> {
        let mut records = Vec::new();
        let mut positions = HashMap::new();
        let (mut same, mut different) = (Vec::new(), Vec::new());
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        for (line, content) in (1..).zip(text.split(['\n', '\r'])) {
            let Some((verb, names)) = parse_line(content).map_err(|message| RulingsError { line, message })? else {
                continue;
            };
            let mut position = |name: &str| {
                records.push(Ruled {
                    name: name.into(),
                    leader: 0,
                    separations: Vec::new(),
                    yields_to: Vec::new(),
                    is_tied: false,
                    alone: false,
                });
                records.len() - 1
            };
            let named: Vec<usize> =
                names.into_iter().map(|name| *positions.entry(name).or_insert_with(|| position(name))).collect();
            match verb {
                Verb::Same => same.push(named),
                Verb::Different => different.push((line, named)),
                Verb::Alone => named.into_iter().for_each(|record| records[record].alone = true),
            }
        }

        let mut sets = Sets::new(records.len());
        for pair in same.iter().flat_map(|named| named.windows(2)) {
            sets.join(pair[0], pair[1]);
            pair.iter().for_each(|&record| records[record].is_tied = true);
        }
        let mut leaders = HashMap::new();
        for (position, record) in records.iter_mut().enumerate() {
            record.leader = *leaders.entry(sets.root(position)).or_insert(position);
        }
        for (line, named) in different {
            let mut seen = HashMap::new();
            let first = records[named[0]].leader;
            for record in named {
                if let Some(other) = seen.insert(records[record].leader, record) {
                    return Err(contradiction(line, &records[other].name, &records[record].name));
                }
                let leader = records[record].leader;
                records[leader].separations.push(line);
                records[leader].yields_to.extend((leader != first).then_some(first));
            }
        }
        Ok(Self { records })
    }
}

fn contradiction(line: usize, one: &str, other: &str) -> RulingsError {
    let message = if one == other {
        format!("{one:?} cannot be different from itself")
    } else {
        format!("{one:?} and {other:?} are ruled different here, but `same` lines make them one work")
    };
    RulingsError { line, message }
}

enum Verb {
    Same,
    Different,
    Alone,
}

fn parse_line(line: &str) -> Result<Option<(Verb, Vec<&str>)>, String> {
    let mut words = split_words(line)?;
    if words.is_empty() {
        return Ok(None);
    }
    let word = words.remove(0);
    let (verb, least, needed) = match word.to_ascii_lowercase().as_str() {
        "same" => (Verb::Same, 2, "two control numbers"),
        "different" => (Verb::Different, 2, "two control numbers"),
        "alone" => (Verb::Alone, 1, "one control number"),
        _ => return Err(format!("expected `same`, `different` or `alone`, found {word:?}")),
    };
    if words.len() < least {
        return Err(format!("`{word}` needs at least {needed}"));
    }
    Ok(Some((verb, words)))
}

fn split_words(line: &str) -> Result<Vec<&str>, String> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').ok_or("a quotation mark is not closed")?,
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        if word.trim().is_empty() {
            return Err("there is nothing between the quotation marks".into());
        }
        words.push(word.trim());
        rest = after.trim_start();
    }
    Ok(words)
}

/// A line of [`Rulings`] that cannot be read, or that contradicts others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RulingsError {
    line: usize,
    message: String,
}

impl RulingsError {
    /// The number of the line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for RulingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl Error for RulingsError {}
