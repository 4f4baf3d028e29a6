//! Limits that keep the parser and the evaluator, which both recurse, within the stack.

use std::{panic, thread};

use spargebra::Query;
use spargebra::algebra::GraphPattern;

use crate::Problem;
use crate::visit::{Part, children, pattern_mut};

const MOST_LEVELS: usize = 500;

/// A text that is shorter has no chain that could fill a thread's stack.
const SHORT_TEXT: usize = 512;
const STACK_FOR_A_BYTE: usize = 1024;
const LEAST_STACK: usize = 8 << 20;
const MOST_STACK: usize = 1 << 30;

/// Gives the checks a stack in proportion to the text, since the parser recurses over a chain before we can measure that.
pub fn with_stack_for<T: Send>(text: &str, check: impl Fn() -> T + Sync) -> T {
    if text.len() < SHORT_TEXT {
        return check();
    }
    let size = text.len().saturating_mul(STACK_FOR_A_BYTE).clamp(LEAST_STACK, MOST_STACK);
    thread::scope(|scope| match thread::Builder::new().stack_size(size).spawn_scoped(scope, &check) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)),
        Err(_) => check(),
    })
}

/// The levels of the algebra. It refuses long chains of patterns or operators, each of which is one.
pub fn levels(query: &mut Query) -> Result<usize, Problem> {
    let levels = deepest(Part::Pattern(pattern_mut(query)), 0);
    if levels > MOST_LEVELS {
        let message = format!("the query chains more than {MOST_LEVELS} patterns or operators");
        return Err(Problem::error(message, Some("give a long list with VALUES or IN".into())));
    }
    Ok(levels)
}

fn deepest(part: Part<'_>, level: usize) -> usize {
    let own = level + if let Part::Pattern(GraphPattern::Bgp { patterns }) = &part { patterns.len() } else { 1 };
    if own > MOST_LEVELS {
        return own;
    }
    children(part).into_iter().map(|child| deepest(child, level + 1)).fold(own, usize::max)
}
