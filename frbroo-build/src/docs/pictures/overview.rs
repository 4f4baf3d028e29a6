//! The picture that `meta:overview` asks for: a main line down the page, with branches to the right.

use frbroo_schema::tables::{End, Step};

use super::canvas::{Area, Canvas, Line, NODE_HEIGHT, NODE_WIDTH, WIDTH};
use crate::docs::scope::Scope;
use crate::opening::split_opening;

const ROW: i32 = 92;
const GLOSS_WIDTH: i32 = 340;
const TOP: i32 = 14;

pub(in crate::docs) fn overview(scope: Scope<'_>) -> String {
    let index = scope.index;
    let Some((main_line, branches)) = scope.model.overview.split_first() else {
        return String::new();
    };
    let stops = stops(scope, main_line);
    let area = |row: usize| Area::node(GLOSS_WIDTH + 12, TOP + row as i32 * ROW);
    let mut canvas = Canvas::new(scope, None);

    for (row, &stop) in stops.iter().enumerate() {
        let area = area(row);
        if let End::Class(class) = stop {
            let gloss = split_opening(index.class_row(class).notes.description).0;
            canvas.gloss(Area { x: 1, y: area.y - TOP, width: GLOSS_WIDTH, height: NODE_HEIGHT + 2 * TOP }, gloss);
        }
        canvas.end(area, stop);
        if let Some(&step) = main_line.get(row) {
            canvas.property_down(step, area.centre().0, area.bottom(), area.y + ROW);
        }
    }

    // A stop has room for one branch. Neighbouring stops that branch to one class share its box.
    let mut branch_at: Vec<Option<Step>> = vec![None; stops.len()];
    for &step in branches.iter().flatten() {
        let is_free = |row: &usize| branch_at[*row].is_none() && is_within(scope, stops[*row], index.start(step));
        if let Some(row) = (0..stops.len()).find(is_free) {
            branch_at[row] = Some(step);
        }
    }
    let branches: Vec<_> = branch_at.iter().enumerate().filter_map(|(row, step)| Some((row, (*step)?))).collect();
    let x = WIDTH - 1 - NODE_WIDTH;
    for shared in branches.chunk_by(|a, b| a.0 + 1 == b.0 && index.end(a.1) == index.end(b.1)) {
        let (first_row, first_step) = shared[0];
        let height = NODE_HEIGHT + (shared.len() as i32 - 1) * ROW;
        canvas.end(Area { x, height, ..area(first_row) }, index.end(first_step));
        for &(row, step) in shared {
            canvas.property(step, area(row).right(), x, area(row).centre().1 + 8, Line::Solid);
        }
    }
    canvas.finish("The main classes and the properties between them", "", WIDTH, area(main_line.len()).bottom() + TOP)
}

/// What stands before, between and after the steps. Between two it is the narrower of their ends.
fn stops(scope: Scope<'_>, line: &[Step]) -> Vec<End> {
    let index = scope.index;
    let between = line.windows(2).map(|pair| {
        let (arrival, departure) = (index.end(pair[0]), index.start(pair[1]));
        if is_within(scope, departure, arrival) { departure } else { arrival }
    });
    let (first, last) = (line.first().map(|&step| index.start(step)), line.last().map(|&step| index.end(step)));
    first.into_iter().chain(between).chain(last).collect()
}

fn is_within(scope: Scope<'_>, narrow: End, wide: End) -> bool {
    matches!((narrow, wide), (End::Class(narrow), End::Class(wide)) if scope.index.is_a.get(narrow, wide))
}
