//! Limits that keep the parser and the evaluator, which both recurse, within the stack.

use std::{io, panic, thread};

use spargebra::Query;
use spargebra::algebra::{Expression, GraphPattern};

use crate::Problem;
use crate::visit::{Part, children, pattern_mut};

pub(crate) const MOST_LEVELS: usize = 500;
const MOST_PLANNED_LEVELS: usize = 2_500;
const MOST_EXPANDED_PARTS: usize = 10_000_000;

/// Without optimisation the parser takes 60 kB for each bracket, and the checks 10 kB for each level.
const LEAST_STACK: usize = 16 << 20;
const STACK_FOR_A_LINK: usize = 2 << 10;
/// Where no thread can be started, a query with no more links than this takes the caller's stack.
const FEW_LINKS: usize = 50;

/// Runs the checks on a stack of their own, since the parser recurses over a chain before we can measure that.
pub(crate) fn with_stack_for<T: Send>(
    links: usize,
    check: impl Fn() -> Result<T, Problem> + Sync,
) -> Result<T, Problem> {
    let builder = thread::Builder::new().stack_size(LEAST_STACK + links * STACK_FOR_A_LINK);
    thread::scope(|scope| match builder.spawn_scoped(scope, &check) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)),
        // Some targets, such as WebAssembly, have no threads.
        Err(error) if links <= FEW_LINKS || error.kind() == io::ErrorKind::Unsupported => check(),
        Err(error) => Err(Problem::error(format!("no thread could be started to read the query: {error}"), None)),
    })
}

/// Refuses long chains of patterns or operators, and gives the query's [`planned_levels`].
pub(crate) fn measure(query: &mut Query) -> Result<usize, Problem> {
    if deepest(Part::Pattern(pattern_mut(query)), 0) > MOST_LEVELS {
        return Err(too_long_a_chain());
    }
    let levels = planned_levels(query);
    if levels > MOST_PLANNED_LEVELS {
        let message = format!("the query joins more than {MOST_PLANNED_LEVELS} patterns or aggregates");
        return Err(Problem::error(message, None));
    }
    if expanded_parts(Part::Pattern(pattern_mut(query))) > MOST_EXPANDED_PARTS {
        let message = format!("the query has more than {MOST_EXPANDED_PARTS} parts once each IN is written out");
        return Err(Problem::error(message, Some("give what stands before IN a variable with BIND".into())));
    }
    Ok(levels)
}

pub(crate) fn too_long_a_chain() -> Problem {
    let message = format!("the query chains more than {MOST_LEVELS} patterns or operators");
    Problem::error(message, Some("give a long list with VALUES or IN".into()))
}

fn deepest(part: Part<'_>, level: usize) -> usize {
    let own = level + if let Part::Pattern(GraphPattern::Bgp { patterns }) = &part { patterns.len() } else { 1 };
    if own > MOST_LEVELS {
        return own;
    }
    children(part).into_iter().map(|child| deepest(child, level + 1)).fold(own, usize::max)
}

/// How deep the algebra can be once it is planned, when the members of each join have become one chain.
pub fn planned_levels(query: &mut Query) -> usize {
    Chain::of(Part::Pattern(pattern_mut(query))).levels()
}

struct Chain {
    members: usize,
    levels_of_deepest_member: usize,
}

impl Chain {
    fn of(part: Part<'_>) -> Self {
        let is_join = matches!(part, Part::Pattern(GraphPattern::Join { .. }));
        let own_levels = match &part {
            Part::Pattern(GraphPattern::Bgp { patterns }) => {
                return Self { members: patterns.len(), levels_of_deepest_member: 0 };
            }
            // The argument of an aggregate may get a variable of its own.
            Part::Pattern(GraphPattern::Group { aggregates, .. }) => aggregates.len(),
            _ => 0,
        };
        let mut chain = Self { members: usize::from(!is_join), levels_of_deepest_member: 0 };
        for child in children(part).into_iter().map(Self::of) {
            let levels = if is_join { child.levels_of_deepest_member } else { child.levels() + own_levels };
            chain.members += if is_join { child.members } else { 0 };
            chain.levels_of_deepest_member = chain.levels_of_deepest_member.max(levels);
        }
        chain
    }

    fn levels(&self) -> usize {
        self.members + self.levels_of_deepest_member
    }
}

/// The evaluator copies what stands before IN for each item of the list, so nesting them multiplies the parts.
fn expanded_parts(part: Part<'_>) -> usize {
    let mut copies = if let Part::Expression(Expression::In(_, items)) = &part { items.len().max(1) } else { 1 };
    let mut parts = 1_usize;
    for child in children(part) {
        parts = parts.saturating_add(expanded_parts(child).saturating_mul(copies));
        copies = 1;
    }
    parts
}
