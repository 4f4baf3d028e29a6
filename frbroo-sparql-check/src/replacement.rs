//! The third argument of REPLACE, as XPath's `fn:replace` defines it.

use spargebra::Query;
use spargebra::algebra::{Expression, Function};

use crate::Problem;
use crate::visit::{self, Part};

/// A part of what is put in the place of a match.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'r> {
    /// Text that stands for itself.
    Text(&'r str),
    /// What the group with this number matched.
    Group(usize),
    /// `${name}` or `${1}`, which the standard does not have.
    Braced(&'r str),
}

/// Reads the replacement for a pattern with this many groups, unless it has a stray `$` or `\`.
pub fn pieces(mut replacement: &str, groups: usize) -> Option<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    while let Some(position) = replacement.find(['$', '\\']) {
        let (text, special) = replacement.split_at(position);
        let (piece, length) = match special.as_bytes() {
            [b'\\', b'\\' | b'$', ..] => (Piece::Text(&special[1..2]), 2),
            [b'$', b'0'..=b'9', ..] => group(special, groups),
            [b'$', b'{', ..] => special.find('}').map(|end| (Piece::Braced(&special[2..end]), end + 1))?,
            _ => return None,
        };
        pieces.extend([Piece::Text(text), piece]);
        replacement = &special[length..];
    }
    pieces.push(Piece::Text(replacement));
    Some(pieces)
}

/// The group that `$` and digits name, and their length. A further digit counts only if there is such a group.
fn group(reference: &str, groups: usize) -> (Piece<'_>, usize) {
    let mut number = 0;
    let mut length = 1;
    for digit in reference[1..].bytes().take_while(u8::is_ascii_digit) {
        let longer = number * 10 + usize::from(digit - b'0');
        if longer > groups.max(9) {
            break;
        }
        number = longer;
        length += 1;
    }
    (Piece::Group(number), length)
}

/// Warns of each replacement that is no such text, since its REPLACE gives no value.
pub(crate) fn problems(query: &mut Query) -> Vec<Problem> {
    let mut problems = Vec::new();
    visit::each(query, &mut |part| {
        let Part::Expression(Expression::FunctionCall(Function::Replace, arguments)) = part else { return };
        let replacement = match &arguments[..] {
            [_, _, Expression::Literal(replacement)] => replacement,
            [_, _, Expression::Literal(replacement), Expression::Literal(flags)] if !flags.value().contains('q') => {
                replacement
            }
            _ => return,
        };
        if pieces(replacement.value(), 0).is_none() {
            let message =
                format!("REPLACE gives no value, since its replacement {replacement} has a stray `$` or `\\`");
            let help = r#"write "\\$" for a dollar sign, and "\\\\" for a backslash"#;
            problems.push(Problem::warning(message, Some(help.into())));
        }
    });
    problems
}
