//! Inline SVG. Every line is horizontal or vertical and has a lane of its own, so nothing overlaps.

mod canvas;
mod class;
mod overview;
mod wrap;

use frbroo_schema::Term;
use frbroo_schema::tables::Step;

use self::canvas::{Area, Canvas, Line, NODE_WIDTH};
pub(super) use self::class::class;
pub(super) use self::overview::overview;
use super::scope::Scope;

/// A property between its domain and its range, with its inverse below.
pub(super) fn property(scope: Scope<'_>, step: Step) -> String {
    const LANE: i32 = 300;
    const ROW: i32 = 52;
    let has_inverse = scope.index.is_named(step.inverse());
    let height = if has_inverse { 2 * ROW + 8 } else { ROW + 24 };
    let domain = Area { x: 2, y: 2, width: NODE_WIDTH, height };
    let range = Area { x: domain.right() + LANE, ..domain };

    let mut canvas = Canvas::new(scope, Some(Term::Property(step)));
    canvas.end(domain, scope.index.start(step));
    canvas.end(range, scope.index.end(step));
    canvas.property(step, domain.right(), range.x, ROW, Line::Solid);
    if has_inverse {
        canvas.property(step.inverse(), range.x, domain.right(), 2 * ROW - 4, Line::Dashed);
    }
    canvas.finish("The property between its domain and its range", "", range.right() + 2, domain.bottom() + 2)
}
