//! Reads Turtle and TriG. Tokens are checked against the limits here, and only whole ones go on to oxttl.

mod bulk;
mod escapes;
mod graphs;
mod guard;
mod parser;
mod stepwise;
pub(super) mod tokens;

use super::Setup;
use super::delivery::{Delivery, Prefixes};
use super::window::Window;
use crate::ReadError;
use guard::Guard;
use parser::Parser;

pub(super) fn read(
    window: &mut Window<'_>,
    setup: Setup<'_>,
    delivery: &mut Delivery<'_, '_>,
) -> Result<Prefixes, ReadError> {
    let mut parser = Parser::new(setup, window);
    let mut guard = Guard::new(setup);
    if setup.options.lenient || setup.options.lines {
        stepwise::read(window, &mut parser, &mut guard, delivery)?;
    } else {
        bulk::read(window, &mut parser, &mut guard, delivery)?;
    }
    Ok(parser.prefixes())
}
