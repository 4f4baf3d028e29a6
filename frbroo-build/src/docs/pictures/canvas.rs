//! Boxes, arrows and labels.
//!
//! A picture is one line of Markdown with SVG tags in it. Its links are therefore Markdown links,
//! which rustdoc resolves and checks like any other. No tag closes itself: after many `<br>`,
//! rustdoc forgets that it is inside SVG and warns of those.

use frbroo_schema::Term;
use frbroo_schema::tables::{ClassId, End, Step};

use super::wrap::wrap;
use crate::docs::escape;
use crate::docs::scope::{Scope, literal_words};

/// The width of rustdoc's text column, more or less.
pub(super) const WIDTH: i32 = 860;
pub(super) const NODE_WIDTH: i32 = 162;
pub(super) const NODE_HEIGHT: i32 = 52;
const LINE_HEIGHT: i32 = 15;
const PADDING: i32 = 5;

pub(super) type Point = (i32, i32);

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Area {
    pub(super) fn node(x: i32, y: i32) -> Self {
        Self { x, y, width: NODE_WIDTH, height: NODE_HEIGHT }
    }

    pub(super) fn right(self) -> i32 {
        self.x + self.width
    }

    pub(super) fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub(super) fn centre(self) -> Point {
        (self.x + self.width / 2, self.y + self.height / 2)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    Solid,
    Dashed,
    /// With the hollow head that points to a superclass.
    Subclass,
}

pub(super) struct Canvas<'a> {
    scope: Scope<'a>,
    /// The term whose page this is, which is not a link.
    subject: Option<Term>,
    shapes: String,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(scope: Scope<'a>, subject: Option<Term>) -> Self {
        Self { scope, subject, shapes: String::new() }
    }

    /// `description` is for those who cannot see the picture. It and the caption must need no escaping.
    pub(super) fn finish(self, description: &str, caption: &str, width: i32, height: i32) -> String {
        format!(
            "<div class=\"onto-picture\">\n\n<svg viewBox=\"0 0 {width} {height}\" style=\"max-width:{width}px\" \
            role=\"group\" aria-label=\"{description}\">{}</svg><small>{caption}</small>\n\n</div>",
            self.shapes
        )
    }

    /// Shapes as a link to a term, whose full title shows on hover in case the label is cut.
    fn linked(&mut self, term: Term, shapes: &str) {
        if self.subject == Some(term) {
            self.shapes += shapes;
        } else {
            self.shapes += &format!("[<title>{}</title>{shapes}]({})", self.scope.title(term), self.scope.page(term));
        }
    }

    pub(super) fn class(&mut self, area: Area, class: ClassId) {
        let term = Term::Class(class);
        self.linked(term, &boxed(area, "", &self.scope.plain_title(term)));
    }

    /// The box that the picture is about.
    pub(super) fn focus(&mut self, area: Area, label: &str) {
        self.shapes += &format!("<g font-weight=\"500\">{}</g>", boxed(area, "onto-focus", label));
    }

    /// A box that is no term.
    pub(super) fn note(&mut self, area: Area, label: &str) {
        self.shapes += &boxed(area, "onto-plain", label);
    }

    pub(super) fn end(&mut self, area: Area, end: End) {
        match end {
            End::Class(class) => self.class(area, class),
            End::Literal(_) | End::Anything => self.note(area, literal_words(end)),
        }
    }

    /// Text without a box, set from the left.
    pub(super) fn gloss(&mut self, area: Area, gloss: &str) {
        self.shapes += &left_aligned(area, gloss);
    }

    pub(super) fn line(&mut self, (x1, y1): Point, (x2, y2): Point) {
        self.shapes += &format!("<path d=\"M{x1} {y1}L{x2} {y2}\"></path>");
    }

    /// A horizontal or vertical arrow.
    pub(super) fn arrow(&mut self, (x1, y1): Point, (x2, y2): Point, line: Line) {
        let (head, length, spread) = if line == Line::Subclass { ("hollow", 10, 6) } else { ("solid", 8, 4) };
        let (dx, dy) = ((x2 - x1).signum(), (y2 - y1).signum());
        let (x, y, across, down) = (x2 - dx * length, y2 - dy * length, dy * spread, dx * spread);
        let dashes = if line == Line::Dashed { " class=\"onto-dashed\"" } else { "" };
        self.shapes += &format!(
            "<path{dashes} d=\"M{x1} {y1}L{x} {y}\"></path><path class=\"onto-{head}\" d=\"M{x2} {y2}L{} {}L{} {}Z\"></path>",
            x + across,
            y + down,
            x - across,
            y - down
        );
    }

    /// A horizontal arrow with the property's title above it.
    pub(super) fn property(&mut self, step: Step, from: i32, to: i32, y: i32, line: Line) {
        self.arrow((from, y), (to, y), line);
        let term = Term::Property(step);
        let lines = wrap(&self.scope.plain_title(term), (to - from).abs() - 4 * PADDING, 3);
        let middle = y - 3 - lines.len() as i32 * LINE_HEIGHT / 2;
        self.linked(term, &text(((from + to) / 2, middle), &lines));
    }

    /// A downward arrow with the property's title to its right.
    pub(super) fn property_down(&mut self, step: Step, x: i32, from: i32, to: i32) {
        self.arrow((x, from), (x, to), Line::Solid);
        let (term, area) = (Term::Property(step), Area { x: x + 2 * PADDING, y: from, width: 170, height: to - from });
        self.linked(term, &left_aligned(area, &self.scope.plain_title(term)));
    }
}

fn lines_in(area: Area, label: &str) -> Vec<String> {
    wrap(label, area.width - 2 * PADDING, usize::try_from((area.height - PADDING) / LINE_HEIGHT).unwrap_or(1))
}

fn boxed(area: Area, look: &str, label: &str) -> String {
    let Area { x, y, width, height } = area;
    let label = text(area.centre(), &lines_in(area, label));
    format!("<rect class=\"{look}\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"5\"></rect>{label}")
}

fn left_aligned(area: Area, label: &str) -> String {
    format!("<g class=\"onto-left\">{}</g>", text((area.x, area.centre().1), &lines_in(area, label)))
}

/// Lines that are centred vertically on the point.
fn text((x, middle): Point, lines: &[String]) -> String {
    let first_baseline = middle - (lines.len() as i32 - 1) * LINE_HEIGHT / 2 + 4;
    let placed = (0..).zip(lines).map(|(number, line)| {
        format!("<text x=\"{x}\" y=\"{}\">{}</text>", first_baseline + number * LINE_HEIGHT, escape::fragment(line))
    });
    placed.collect()
}
