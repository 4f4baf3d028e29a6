//! A class with its parents above, its children below, and its main properties to the sides.

use std::cmp::Reverse;

use frbroo_schema::tables::{ClassId, Step};
use frbroo_schema::{Term, order};

use super::canvas::{Area, Canvas, Line, NODE_HEIGHT, NODE_WIDTH, WIDTH};
use crate::docs::scope::Scope;

const MOST_IN_A_ROW: usize = 5;
const MOST_ON_A_SIDE: usize = 4;
/// Inherited properties fill a side only up to this many.
const ENOUGH_ON_A_SIDE: usize = 2;
const GAP: i32 = 10;
/// The height of the lines that join a row of relatives to the class.
const BRANCHES: i32 = 40;

pub(in crate::docs) fn class(scope: Scope<'_>, class: ClassId, lineage: &[ClassId]) -> String {
    let relations = &scope.relations;
    let (parents, mut children) = (relations.parents(class), relations.children(class));
    if children.len() > MOST_IN_A_ROW {
        // Those with most under them are the last to be left out.
        order::sort_by_key(&mut children, |&child| Reverse(relations.children(child).len()));
    }
    let (incoming, outgoing) = (neighbours(scope, lineage, true), neighbours(scope, lineage, false));
    let rows = incoming.len().max(outgoing.len()) as i32;
    if rows == 0 && parents.is_empty() && children.is_empty() {
        return String::new();
    }

    let top = if parents.is_empty() { GAP } else { 2 + NODE_HEIGHT + BRANCHES };
    let height = (rows * (NODE_HEIGHT + GAP) - GAP).max(NODE_HEIGHT + GAP);
    let centre = Area { x: (WIDTH - NODE_WIDTH) / 2, y: top, width: NODE_WIDTH, height };
    let middle = centre.centre().0;
    let mut canvas = Canvas::new(scope, None);

    if !parents.is_empty() {
        let bar = top - BRANCHES / 2 + 3;
        for area in row(&mut canvas, &parents, 2, bar) {
            canvas.arrow((area.centre().0, bar), (area.centre().0, area.bottom()), Line::Subclass);
        }
        canvas.line((middle, bar), (middle, top));
    }
    let names = std::iter::once(class).chain(relations.equivalents(class).into_iter().take(2));
    canvas.focus(centre, &names.map(|class| scope.plain_title(Term::Class(class))).collect::<Vec<_>>().join(" = "));

    let mut has_inherited = false;
    for (steps, x) in [(&incoming, 1), (&outgoing, WIDTH - 1 - NODE_WIDTH)] {
        let first = centre.centre().1 - (steps.len() as i32 * (NODE_HEIGHT + GAP) - GAP) / 2;
        for (number, &step) in (0..).zip(steps) {
            let area = Area::node(x, first + number * (NODE_HEIGHT + GAP));
            let is_inherited = relations.leader(scope.domain(step)) != relations.leader(class);
            has_inherited |= is_inherited;
            let (from, to) = if step.is_inverse() { (area.right(), centre.x) } else { (centre.right(), area.x) };
            canvas.end(area, scope.index.end(step));
            let line = if is_inherited { Line::Dashed } else { Line::Solid };
            canvas.property(step.forward(), from, to, area.centre().1 + 12, line);
        }
    }

    let mut bottom = centre.bottom();
    if !children.is_empty() {
        let bar = bottom + BRANCHES / 2 + 3;
        canvas.arrow((middle, bar), (middle, bottom), Line::Subclass);
        for area in row(&mut canvas, &children, bottom + BRANCHES, bar) {
            canvas.line((area.centre().0, bar), (area.centre().0, area.y));
        }
        bottom += BRANCHES + NODE_HEIGHT;
    }
    let legend = [
        (!parents.is_empty(), "Above: superclasses. "),
        (!children.is_empty(), "Below: subclasses. "),
        (rows > 0, "To the sides: its main properties. "),
        (has_inherited, "Dashed: inherited."),
    ];
    let caption: String = legend.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect();
    canvas.finish("The class among its parents, children and neighbours", &caption, WIDTH, bottom + 2)
}

/// Draws classes side by side, and the bar that joins them at the height `bar`.
fn row(canvas: &mut Canvas<'_>, classes: &[ClassId], y: i32, bar: i32) -> Vec<Area> {
    let count = classes.len().min(MOST_IN_A_ROW);
    let left = (WIDTH - count as i32 * (NODE_WIDTH + GAP) + GAP) / 2;
    let areas: Vec<_> = (0..count as i32).map(|number| Area::node(left + number * (NODE_WIDTH + GAP), y)).collect();
    for (position, (&area, &class)) in (1..).zip(areas.iter().zip(classes)) {
        if position == count && classes.len() > count {
            canvas.note(area, "more, listed below");
        } else {
            canvas.class(area, class);
        }
    }
    canvas.line((left + NODE_WIDTH / 2, bar), (WIDTH - left - NODE_WIDTH / 2, bar));
    areas
}

/// The steps in one direction that best characterise the first class of a lineage: the most
/// specific, those of the overview first, and no two to the same neighbour.
fn neighbours(scope: Scope<'_>, lineage: &[ClassId], inverse: bool) -> Vec<Step> {
    let in_overview = |step: &Step| scope.model.overview.iter().flatten().any(|main| main.forward() == step.forward());
    let mut chosen: Vec<Step> = Vec::new();
    for &source in lineage {
        let is_own = scope.relations.leader(source) == scope.relations.leader(lineage[0]);
        let most = if is_own { MOST_ON_A_SIDE } else { ENOUGH_ON_A_SIDE };
        if chosen.len() >= most {
            break;
        }
        let steps = scope.relations.leaving(source).iter().copied().filter(|step| step.is_inverse() == inverse);
        for step in steps.clone().filter(in_overview).chain(steps) {
            let end = scope.index.end(step);
            // A property from the class to itself is drawn on one side only.
            let is_repeated = inverse && end == scope.index.start(step);
            if chosen.len() < most && !is_repeated && chosen.iter().all(|&other| scope.index.end(other) != end) {
                chosen.push(step);
            }
        }
    }
    chosen
}
